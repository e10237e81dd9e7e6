import type { Session } from '../../viewer/index.ts';
import { ConfirmDialog, openDialog } from '../ui/index.ts';

/** Runs something that would lose the stage's edits, asking first if any are unsaved. */
export function afterConfirming(session: Session, leave: () => unknown) {
  if (session.unsavedLayers.length === 0) return void leave();
  openDialog(
    <ConfirmDialog title="Discard unsaved edits?" cancel="Keep editing" action="Discard edits" onConfirm={leave}>
      <p>Your edits to {session.state.name} have not been saved. The File menu can save them.</p>
    </ConfirmDialog>,
  );
}
