import { useState } from 'react';
import { Button } from './button.tsx';
import { closeDialog, Dialog } from './dialog.tsx';

const MOST_LISTED = 200;

interface ChoiceDialogProps {
  title: string;
  hint?: string;
  /** The name of the field that narrows the list. */
  filterLabel: string;
  choices: readonly string[];
  /** How many of the choices, from the first, are likely ones. */
  likely?: number;
  onChoose: (choice: string) => unknown;
  onDismiss?: () => void;
}

/** Asks for one of a list of names or paths. Enter in the filter takes the first. */
export function ChoiceDialog({
  title,
  hint,
  filterLabel,
  choices,
  likely = choices.length,
  onChoose,
  onDismiss,
}: ChoiceDialogProps) {
  const [filter, setFilter] = useState('');
  const words = filter.toLowerCase().split(/\s+/);
  const matches = choices.filter((choice) => words.every((word) => choice.toLowerCase().includes(word)));
  const choose = (choice: string) => {
    closeDialog();
    onChoose(choice);
  };
  return (
    <Dialog title={title} onDismiss={onDismiss}>
      {hint && <p className="soft">{hint}</p>}
      <input
        className="input"
        aria-label={filterLabel}
        placeholder="Filter"
        value={filter}
        onChange={(event) => setFilter(event.target.value)}
        onKeyDown={({ key }) => key === 'Enter' && matches.length > 0 && choose(matches[0])}
      />
      <div className="choice-list">
        {matches.slice(0, MOST_LISTED).map((choice) => (
          <Button
            key={choice}
            variant="ghost"
            aria-label={choice}
            title={choice}
            data-unlikely={choices.indexOf(choice) >= likely || undefined}
            onClick={() => choose(choice)}
          >
            <b>{choice.slice(choice.lastIndexOf('/') + 1)}</b>
            <span className="soft">{choice.slice(0, choice.lastIndexOf('/') + 1)}</span>
          </Button>
        ))}
        {matches.length === 0 && <p className="soft">Nothing matches.</p>}
      </div>
    </Dialog>
  );
}
