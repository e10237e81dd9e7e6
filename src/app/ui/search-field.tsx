import { Search, X } from 'lucide-react';
import type { KeyboardEvent } from 'react';

interface SearchFieldProps {
  id: string;
  label: string;
  value: string;
  /** The number of matches. */
  count?: number;
  onChange: (value: string) => void;
  /** Enter goes to the next match, and Shift+Enter to the one before. */
  onStep: (step: 1 | -1) => void;
}

export function SearchField({ id, label, value, count, onChange, onStep }: SearchFieldProps) {
  const handleKey = ({ key, shiftKey }: KeyboardEvent) => {
    if (key === 'Enter' && value) onStep(shiftKey ? -1 : 1);
  };
  return (
    <div className="input search-field">
      <Search className="soft" />
      <input
        id={id}
        type="search"
        aria-label={label}
        placeholder={label}
        spellCheck={false}
        autoComplete="off"
        value={value}
        onChange={(event) => onChange(event.target.value)}
        onKeyDown={handleKey}
      />
      {value && (
        <>
          <output className="soft" aria-label="Matches">
            {count?.toLocaleString('en-US')}
          </output>
          <button type="button" className="row-button" aria-label="Clear search" onClick={() => onChange('')}>
            <X />
          </button>
        </>
      )}
    </div>
  );
}
