import { Download } from 'lucide-react';
import { useEffect, useRef, useState } from 'react';
import { SESSION_LAYER } from '../../worker/client/index.ts';
import { saveLayer } from '../files/save.tsx';
import { Button, Select, showError } from '../ui/index.ts';
import { useDrafts, useDrawer, useQuery, useSession, useWorkbench } from '../workbench/index.ts';
import './layer-editor.css';
import { TextEditor } from './text-editor.ts';

function Conflict({ layer }: { layer: string }) {
  const { edits } = useWorkbench().session;
  if (useSession(({ overrides }) => overrides?.texts.get(layer)?.rival === undefined)) return null;
  const keep = (side: 'mine' | 'theirs') => () => edits.settleConflict(layer, side).catch(showError);
  return (
    <div className="layer-note" role="alert">
      <span className="spacer" data-severity="warning">
        The file has changed where you edited it. Your text is shown.
      </span>
      <Button onClick={keep('mine')}>Keep my text</Button>
      <Button onClick={keep('theirs')}>Use the file's text</Button>
    </div>
  );
}

function LayerText({ layer }: { layer: string }) {
  const { drafts } = useWorkbench().session;
  const parent = useRef<HTMLDivElement>(null);
  const [editor, setEditor] = useState<TextEditor>();
  const focus = useDrawer((drawer) => drawer.focus);
  const hasDraft = useDrafts(({ byLayer }) => byLayer.has(layer));
  const draftError = useDrafts(({ byLayer }) => byLayer.get(layer)?.error);
  const revision = useSession((session) => session.revision);
  const shown = useQuery(
    async (_queries, _time, host) => ({ ...(await host.layers.text(layer, focus?.path)), focus, revision }),
    [layer, focus],
  );
  const isCurrent = shown?.revision === revision;
  const error = hasDraft ? draftError : isCurrent ? shown.error : undefined;
  const reached = useRef<typeof focus | null>(null);

  useEffect(() => {
    if (!parent.current) return;
    const created = new TextEditor(parent.current, (text, before) => drafts.type(layer, text, before));
    setEditor(created);
    return () => created.destroy();
  }, [drafts, layer]);

  // biome-ignore lint/correctness/useExhaustiveDependencies: a draft is read from its store, which is never a key behind.
  useEffect(() => {
    if (!editor || !isCurrent) return;
    editor.show(drafts.state.byLayer.get(layer)?.text ?? shown.text, shown.isAbridged);
    const line = shown.focus?.line ?? shown.line;
    if (line && shown.focus !== reached.current) editor.goTo(line);
    reached.current = shown.focus;
  }, [editor, shown, isCurrent, hasDraft]);

  useEffect(() => editor?.markError(error), [editor, error]);

  return (
    <>
      <div ref={parent} className="layer-text" />
      {!shown && <p className="layer-note soft">Reading the layer…</p>}
      {shown?.isAbridged && (
        <p className="layer-note soft">This layer is too large to edit as text. Long lines are cut short.</p>
      )}
      <Conflict layer={layer} />
      {error && (
        <div className="layer-note" role="alert">
          <button type="button" className="link spacer" onClick={() => editor?.goTo(error.line ?? 1)}>
            {error.line && `Line ${error.line}: `}
            {error.message}
          </button>
          {hasDraft && <Button onClick={() => drafts.discard(layer)}>Discard</Button>}
        </div>
      )}
    </>
  );
}

/** Any layer of the stage as usda text. The stage follows what is typed. */
export default function LayerEditor() {
  const bench = useWorkbench();
  const layers = useQuery((_queries, _time, host) => host.layers.list(), []);
  const chosen = useDrawer((drawer) => drawer.layer);
  const root = useSession((session) => session.info?.identifier);
  const named = (wanted?: string) => layers?.find(({ identifier }) => identifier === wanted);
  const layer = (named(chosen) ?? layers?.find(({ isBroken }) => isBroken) ?? named(root))?.identifier;
  // Save takes the layer on screen, and one that is being mended stays there.
  useEffect(() => {
    if (layer && !chosen) bench.drawer.setState({ layer });
  }, [bench, layer, chosen]);
  if (!layers || !layer) return !root && <p className="placeholder">No stage is open.</p>;
  return (
    <>
      <div className="toolbar layer-tools">
        <Select
          aria-label="Layer"
          value={layer}
          options={layers.map(({ identifier, name }) => [identifier, name] as const)}
          onChange={(next) => bench.drawer.showLayerText(next, undefined)}
        />
        <span className="soft ellipsis spacer">{layer === SESSION_LAYER ? 'Holds your edits' : layer}</span>
        <Button icon={Download} onClick={() => saveLayer(bench, layer).catch(showError)}>
          Save layer
        </Button>
      </div>
      <LayerText key={layer} layer={layer} />
    </>
  );
}
