import { create } from 'zustand';
import { onStageOpened } from '../session/index.ts';
import { showPanel } from '../shell/layout-store.ts';

/** What the worker calls the session layer. */
export const SESSION_LAYER = '~session~';

interface LayerEditorState {
  /** The root layer, if none is chosen. */
  layer?: string;
  /** The spec to scroll to. A new object each time it is asked for. */
  focus?: { path?: string };
  /** Typed text that the stage has not taken, by layer. It is kept when the editor closes. */
  drafts: ReadonlyMap<string, string>;
}

export const useLayerEditor = create<LayerEditorState>(() => ({ drafts: new Map() }));

onStageOpened(() => useLayerEditor.setState({ drafts: new Map() }, true));

export function openLayerText(layer: string, path?: string) {
  useLayerEditor.setState({ layer, focus: { path } });
  showPanel('layer');
}

export function setDraft(layer: string, text: string | undefined) {
  const drafts = new Map(useLayerEditor.getState().drafts);
  if (text === undefined) drafts.delete(layer);
  else drafts.set(layer, text);
  useLayerEditor.setState({ drafts });
}
