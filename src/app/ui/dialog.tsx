import { X } from 'lucide-react';
import { Dialog as Parts } from 'radix-ui';
import type { ReactNode } from 'react';
import { create } from 'zustand';
import { ErrorBoundary } from './error-boundary.tsx';

const useDialog = create<{ dialog?: ReactNode; opener?: Element | null }>(() => ({}));

/** Shows a `<Dialog>`, in place of any that is open. It may be a lazy component. */
export function openDialog(dialog: ReactNode) {
  useDialog.setState((open) => ({ dialog, opener: open.dialog ? open.opener : document.activeElement }));
}

export function closeDialog() {
  useDialog.setState({ dialog: undefined });
}

export function DialogHost() {
  const { dialog } = useDialog();
  return dialog && <ErrorBoundary>{dialog}</ErrorBoundary>;
}

function restoreFocus(event: Event) {
  event.preventDefault();
  const { opener } = useDialog.getState();
  if (opener instanceof HTMLElement && document.activeElement === document.body) opener.focus();
}

interface DialogProps {
  title: string;
  wide?: boolean;
  /** Leaves out the heading and padding. */
  bare?: boolean;
  /** Stays open on a click beside it, and leaves the page behind it in view. */
  isTask?: boolean;
  /** Called when the user dismisses it, besides closing it. */
  onDismiss?: () => void;
  children: ReactNode;
}

/** A modal dialog, to be shown with `openDialog`. */
export function Dialog({ title, wide, bare, isTask, onDismiss, children }: DialogProps) {
  const dismiss = () => {
    closeDialog();
    onDismiss?.();
  };
  return (
    <Parts.Root open onOpenChange={dismiss}>
      <Parts.Portal>
        <Parts.Overlay className="dialog-backdrop" data-task={isTask} />
        <Parts.Content
          className="dialog"
          data-wide={wide}
          data-task={isTask}
          onInteractOutside={(event) => isTask && event.preventDefault()}
          aria-describedby={undefined}
          onCloseAutoFocus={restoreFocus}
        >
          {/* The body comes first so that its first control takes the focus. */}
          {bare ? children : <div className="dialog-body">{children}</div>}
          <header className={bare ? 'visually-hidden' : undefined} style={{ order: -1 }}>
            <Parts.Title>{title}</Parts.Title>
            {!bare && (
              <Parts.Close className="icon-button" aria-label="Close">
                <X />
              </Parts.Close>
            )}
          </header>
        </Parts.Content>
      </Parts.Portal>
    </Parts.Root>
  );
}

/** The row of buttons that ends a dialog. */
export function DialogActions({ children }: { children: ReactNode }) {
  return <div className="dialog-actions">{children}</div>;
}
