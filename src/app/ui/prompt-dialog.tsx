import { useId } from 'react';
import { Button } from './button.tsx';
import { closeDialog, Dialog, DialogActions } from './dialog.tsx';

interface PromptDialogProps {
  title: string;
  label: string;
  /** The name of the button that submits. */
  action: string;
  hint?: string;
  placeholder?: string;
  initial?: string;
  suggestions?: readonly string[];
  onSubmit: (text: string) => unknown;
}

/** Asks for one line of text. */
export function PromptDialog({
  title,
  label,
  action,
  hint,
  placeholder,
  initial,
  suggestions = [],
  onSubmit,
}: PromptDialogProps) {
  const listId = useId();
  const submit = (form: FormData) => {
    closeDialog();
    onSubmit(String(form.get('text')).trim());
  };
  return (
    <Dialog title={title}>
      <form action={submit}>
        <input
          className="input"
          name="text"
          aria-label={label}
          required
          pattern=".*\S.*"
          autoComplete="off"
          spellCheck={false}
          list={listId}
          placeholder={placeholder}
          defaultValue={initial}
        />
        <datalist id={listId}>
          {suggestions.map((text) => (
            <option key={text} value={text} />
          ))}
        </datalist>
        {hint && <p className="soft">{hint}</p>}
        <DialogActions>
          <Button onClick={closeDialog}>Cancel</Button>
          <Button type="submit" variant="primary">
            {action}
          </Button>
        </DialogActions>
      </form>
    </Dialog>
  );
}
