import { Download } from 'lucide-react';
import { useEffect, useRef, useState } from 'react';
import type { Edit } from '../../worker/edits/index.ts';
import { saveLayer } from '../files/save.tsx';
import { applyEdit, useSession } from '../session/index.ts';
import { useQuery } from '../shell/use-query.ts';
import { Button, messageOf, Select } from '../ui/index.ts';
import './layer-editor.css';
import { setDraft, useLayerEditor } from './store.ts';
import { TextEditor } from './text-editor.ts';

const TYPING_PAUSE_MS = 400;

interface TextError {
  line?: number;
  message: string;
}

/** An error reaches the page as its message alone: `file:line:column: reason`. */
function textErrorOf(error: unknown): TextError {
  const [, line, reason] = /:(\d+):\d+: (.*)$/s.exec(messageOf(error)) ?? [];
  return reason ? { line: Number(line), message: reason } : { message: messageOf(error) };
}

/** What the user typed, comments and layout included, for as long as it is what the layer holds. */
function typedText(edits: readonly Edit[], layer: string): string | undefined {
  const last = edits.at(-1);
  return last?.kind === 'layerText' && last.layer === layer ? last.text : undefined;
}

/** Hands a layer's draft to the stage whenever typing pauses. Gives the reason if the stage refuses it. */
function useApplyDraft(layer: string, draft: string | undefined): TextError | undefined {
  const [error, setError] = useState<TextError>();
  useEffect(() => {
    if (draft === undefined) return setError(undefined);
    const isLatest = () => useLayerEditor.getState().drafts.get(layer) === draft;
    const apply = () =>
      applyEdit({ kind: 'layerText', layer, text: draft }).then(
        () => isLatest() && setDraft(layer, undefined),
        (reason) => isLatest() && setError(textErrorOf(reason)),
      );
    // Not cancelled when the editor closes, so that the last keys are not lost.
    setTimeout(() => isLatest() && apply(), TYPING_PAUSE_MS);
  }, [layer, draft]);
  return error;
}

function LayerText({ layer }: { layer: string }) {
  const parent = useRef<HTMLDivElement>(null);
  const [editor, setEditor] = useState<TextEditor>();
  const focus = useLayerEditor((state) => state.focus);
  const draft = useLayerEditor((state) => state.drafts.get(layer));
  const edits = useSession((session) => session.edits);
  const error = useApplyDraft(layer, draft);
  const written = useQuery(
    async (queries) => ({ ...(await queries.layerText(layer, focus?.path)), focus, edits }),
    [layer, focus],
  );
  const reached = useRef<typeof focus>(undefined);

  useEffect(() => {
    if (!parent.current) return;
    const created = new TextEditor(parent.current, (text) => setDraft(layer, text));
    setEditor(created);
    return () => created.destroy();
  }, [layer]);

  useEffect(() => {
    if (!editor || written?.edits !== edits) return;
    // A spec's line is known only in the text as the worker writes it.
    const line = written.focus !== reached.current ? written.line : undefined;
    reached.current = written.focus;
    const typed = useLayerEditor.getState().drafts.get(layer) ?? (line ? undefined : typedText(edits, layer));
    editor.show(typed ?? written.text, written.isAbridged);
    if (line) editor.goTo(line);
  }, [editor, written, edits, layer]);

  useEffect(() => editor?.markError(error), [editor, error]);

  const discard = () => {
    setDraft(layer, undefined);
    if (written) editor?.show(typedText(edits, layer) ?? written.text, written.isAbridged);
  };

  return (
    <>
      <div ref={parent} className="layer-text" />
      {!written && <p className="layer-note soft">Writing the layer as text…</p>}
      {written?.isAbridged && (
        <p className="layer-note soft">This layer is too large to edit as text. Long lines are cut short.</p>
      )}
      {error && (
        <div className="layer-note" role="alert">
          <button type="button" className="link spacer" onClick={() => editor?.goTo(error.line ?? 1)}>
            {error.line && `Line ${error.line}: `}
            {error.message}
          </button>
          <Button onClick={discard}>Discard</Button>
        </div>
      )}
    </>
  );
}

/** Any layer of the stage as usda text. The stage follows what is typed. */
export default function LayerEditor() {
  const layers = useQuery((queries) => queries.layers(), []);
  const chosen = useLayerEditor((state) => state.layer);
  const root = useSession((session) => session.info?.identifier);
  const label =
    layers?.find(({ identifier }) => identifier === chosen) ?? layers?.find(({ identifier }) => identifier === root);
  if (!layers || !label) return null;
  return (
    <>
      <div className="toolbar layer-tools">
        <Select
          aria-label="Layer"
          value={label.identifier}
          options={layers.map(({ identifier, name }) => [identifier, name] as const)}
          onChange={(layer) => useLayerEditor.setState({ layer, focus: undefined })}
        />
        <span className="soft ellipsis spacer">
          {label.identifier === label.name ? 'Holds your edits' : label.identifier}
        </span>
        <Button icon={Download} onClick={() => saveLayer(label)}>
          Save layer
        </Button>
      </div>
      <LayerText key={label.identifier} layer={label.identifier} />
    </>
  );
}
