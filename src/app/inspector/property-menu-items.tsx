import type { PropertyRow } from '../../worker/queries/index.ts';
import { usePrimActions } from '../prim-menu/prim-actions.ts';
import { copyText, MenuItem, MenuSeparator } from '../ui/index.ts';
import { useWorkbench } from '../workbench/index.ts';
import { useInspectorSettings, useViewContext } from './store.ts';

/** The context menu of a property, or of one of its targets. */
export function PropertyMenuItems({ path, row, target }: { path: string; row: PropertyRow; target?: string }) {
  const { session } = useWorkbench();
  const { selectPaths } = usePrimActions();
  const context = useViewContext();
  const targets = target ? [target] : row.targets;
  const noun = targets.length > 1 ? 'Target Paths' : 'Target Path';
  const copyValue = () =>
    copyText(
      session.query((queries) => queries.valueAsText(path, row.name, context)),
      `the value of ${row.name}`,
    );
  return (
    <>
      {!target && (
        <>
          <MenuItem
            disabled={row.source === 'computed'}
            onSelect={() => useInspectorSettings.setState({ tab: 'layerStack' })}
          >
            Why This Value?
          </MenuItem>
          <MenuItem onSelect={() => copyText(row.name, row.name)}>Copy Property Name</MenuItem>
          <MenuItem onSelect={copyValue}>Copy Property Value</MenuItem>
          <MenuSeparator />
        </>
      )}
      <MenuItem
        disabled={targets.length === 0}
        onSelect={() => copyText(targets.join(', '), `the ${noun.toLowerCase()}`)}
      >
        Copy {noun} As Text
      </MenuItem>
      <MenuItem disabled={targets.length === 0} onSelect={() => selectPaths(targets)}>
        Select {noun}
      </MenuItem>
    </>
  );
}
