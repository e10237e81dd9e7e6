import type { ReactNode } from 'react';
import { Button } from './button.tsx';
import { closeDialog, Dialog, DialogActions } from './dialog.tsx';

interface ConfirmDialogProps {
  title: string;
  /** The names of the button that backs out, and of the one that goes on. */
  cancel: string;
  action: string;
  onConfirm: () => unknown;
  onCancel?: () => void;
  children: ReactNode;
}

/** Asks before something that cannot be taken back. */
export function ConfirmDialog({ title, cancel, action, onConfirm, onCancel, children }: ConfirmDialogProps) {
  const closeAnd = (then?: () => unknown) => () => {
    closeDialog();
    then?.();
  };
  return (
    <Dialog title={title}>
      {children}
      <DialogActions>
        <Button onClick={closeAnd(onCancel)}>{cancel}</Button>
        <Button variant="primary" onClick={closeAnd(onConfirm)}>
          {action}
        </Button>
      </DialogActions>
    </Dialog>
  );
}
