import { Undo2 } from 'lucide-react';
import { lazy } from 'react';
import { usePrimActions } from '../prim-menu/prim-actions.ts';
import { Button, ErrorBoundary, IconButton } from '../ui/index.ts';
import { useQuery } from '../workbench/index.ts';
import { ArrayView } from './array-view.tsx';
import { SOURCE_NAMES } from './property-look.tsx';
import { useInspectorSettings, useViewContext } from './store.ts';
import { Thumbnail } from './thumbnail.tsx';
import { ValueEditor } from './value-editor.tsx';

const ValuePlot = lazy(() => import('./value-plot.tsx'));

function Targets({ targets }: { targets: readonly string[] }) {
  const { selectPaths } = usePrimActions();
  return (
    <ul className="value-targets" aria-label="Targets">
      {targets.map((target) => (
        <li key={target}>
          <button type="button" className="link" onClick={() => selectPaths([target])}>
            {target}
          </button>
        </li>
      ))}
    </ul>
  );
}

export function ValueView({ path, property }: { path: string; property?: string }) {
  const { edit } = usePrimActions();
  const context = useViewContext();
  // The answer carries its subject, so that a control that is still on screen never edits the next one.
  const answer = useQuery(
    async (queries) =>
      property === undefined
        ? undefined
        : { path, attribute: property, detail: await queries.value(path, property, context) },
    [path, property, context],
  );
  if (!answer?.detail) return <p className="placeholder">Select a property to see its value and edit it.</p>;
  const { detail, ...subject } = answer;
  const { source, typeName, text, targets, length, control, asset, isAnimated } = detail;
  const setValue = (next?: string) =>
    edit({ kind: 'value', ...subject, text: next, time: isAnimated ? context.time : undefined });
  return (
    <div className="value-view" key={`${subject.path}.${subject.attribute}`}>
      <header>
        <div>
          <h3 className="ellipsis">{subject.attribute}</h3>
          <span className="soft">{typeName && `${typeName} · `}</span>
          <span data-source={source}>{SOURCE_NAMES[source]}</span>
        </div>
        {detail.hasSessionOpinion && <IconButton icon={Undo2} label="Revert this edit" onClick={() => setValue()} />}
        {source !== 'computed' && (
          <Button onClick={() => useInspectorSettings.setState({ tab: 'layerStack' })}>Why this value?</Button>
        )}
      </header>
      {control && <ValueEditor label={subject.attribute} control={control} onChange={setValue} />}
      {isAnimated && (
        <ErrorBoundary>
          <ValuePlot {...subject} time={context.time} />
        </ErrorBoundary>
      )}
      {length === undefined && text && <pre data-source={source}>{text}</pre>}
      {asset && <Thumbnail asset={asset} />}
      {targets.length > 0 && <Targets targets={targets} />}
      {length !== undefined && <ArrayView {...subject} length={length} source={source} time={context.time} />}
    </div>
  );
}
