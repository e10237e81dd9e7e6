import { create } from 'zustand';
import type { Edit } from '../../worker/edits/index.ts';
import { useLayerEditor } from '../layer-editor/store.ts';
import { onStageOpened, useSession } from '../session/index.ts';
import { Button, closeDialog, Dialog, DialogActions, openDialog } from '../ui/index.ts';

const useSaved = create<{ saved: ReadonlySet<Edit> }>(() => ({ saved: new Set() }));

onStageOpened(() => useSaved.setState({ saved: new Set() }));

/** Loading, muting and interpolation change what is shown, but no layer. */
const changesLayer = ({ kind }: Edit) => kind !== 'load' && kind !== 'mute' && kind !== 'interpolation';

export function markSaved(edits: readonly Edit[]) {
  useSaved.setState(({ saved }) => ({ saved: new Set([...saved, ...edits]) }));
}

export function hasUnsavedEdits(): boolean {
  const { client, edits } = useSession.getState();
  const { saved } = useSaved.getState();
  return (
    client !== undefined &&
    (useLayerEditor.getState().drafts.size > 0 || edits.some((edit) => changesLayer(edit) && !saved.has(edit)))
  );
}

export function useHasUnsavedEdits(): boolean {
  useSaved();
  useLayerEditor((state) => state.drafts.size);
  return useSession(hasUnsavedEdits);
}

/** Runs something that would lose the stage's edits, asking first if any are unsaved. */
export function afterConfirming(leave: () => unknown) {
  if (!hasUnsavedEdits()) return void leave();
  const discard = () => {
    closeDialog();
    leave();
  };
  openDialog(
    <Dialog title="Discard unsaved edits?">
      <p>Your edits to {useSession.getState().name} have not been saved. The File menu can save them.</p>
      <DialogActions>
        <Button onClick={closeDialog}>Keep editing</Button>
        <Button variant="primary" onClick={discard}>
          Discard edits
        </Button>
      </DialogActions>
    </Dialog>,
  );
}
