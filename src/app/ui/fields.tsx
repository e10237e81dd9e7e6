import { type ComponentProps, type KeyboardEvent, type ReactNode, useState } from 'react';
import { showError } from './status.ts';

/** A label beside one control. */
export function Field({ label, children }: { label: string; children: ReactNode }) {
  return (
    // biome-ignore lint/a11y/noLabelWithoutControl: the control is the child.
    <label className="field">
      <span className="ellipsis">{label}</span>
      {children}
    </label>
  );
}

type InputProps = Omit<ComponentProps<'input'>, 'value' | 'onChange' | 'min' | 'max' | 'step'>;

interface TextInputProps extends InputProps {
  value: string;
  /** Called on Enter or on leaving the field, if the text changed. Escape abandons the change. */
  onChange: (value: string) => void;
}

export function TextInput({ value, onChange, onKeyDown, className = '', ...rest }: TextInputProps) {
  const [draft, setDraft] = useState<string>();
  const commit = () => {
    setDraft(undefined);
    if (draft !== undefined && draft !== value) onChange(draft);
  };
  const handleKey = (event: KeyboardEvent<HTMLInputElement>) => {
    if (event.key === 'Enter') commit();
    onKeyDown?.(event);
    if (event.key === 'Escape' || event.defaultPrevented) setDraft(undefined);
  };
  return (
    <input
      className={`input ${className}`}
      spellCheck={false}
      autoComplete="off"
      autoCapitalize="off"
      value={draft ?? value}
      data-settled={draft === undefined || undefined}
      onChange={(event) => setDraft(event.target.value)}
      onBlur={commit}
      onKeyDown={handleKey}
      {...rest}
    />
  );
}

interface NumberInputProps extends InputProps {
  value: number;
  onChange: (value: number) => void;
  min?: number;
  max?: number;
  /** What the up and down arrows add. */
  step?: number;
}

/** Clamps to `min` and `max`. Text that is no number is refused, with a message. */
export function NumberInput({ value, onChange, min = -Infinity, max = Infinity, step = 1, ...rest }: NumberInputProps) {
  const change = (next: number) => onChange(Math.min(max, Math.max(min, next)));
  const parse = (text: string) => {
    if (text.trim() && Number.isFinite(Number(text))) change(Number(text));
    else showError(`"${text}" is not a number. Write one such as 2.5 or 1e-3.`);
  };
  const nudge = (event: KeyboardEvent) => {
    if (event.key !== 'ArrowUp' && event.key !== 'ArrowDown') return;
    event.preventDefault();
    change(Number((value + (event.key === 'ArrowUp' ? step : -step)).toPrecision(15)));
  };
  return (
    <TextInput
      inputMode={min < 0 ? 'text' : 'decimal'}
      value={String(value)}
      title={String(value)}
      onChange={parse}
      onKeyDown={nudge}
      {...rest}
    />
  );
}

interface SelectProps<T extends string> extends Omit<ComponentProps<'select'>, 'value' | 'onChange'> {
  value: T;
  /** Values, or pairs of value and label. */
  options: readonly (T | readonly [T, string])[];
  onChange: (value: T) => void;
}

export function Select<T extends string>({ options, onChange, className = '', ...rest }: SelectProps<T>) {
  const pairs = options.map((option) => (typeof option === 'string' ? ([option, option] as const) : option));
  return (
    <select
      className={`input ${className}`}
      onChange={(event) => onChange(pairs[event.target.selectedIndex][0])}
      {...rest}
    >
      {pairs.map(([value, label]) => (
        <option key={value} value={value}>
          {label}
        </option>
      ))}
    </select>
  );
}

interface CheckboxProps {
  label: string;
  checked: boolean;
  disabled?: boolean;
  onChange: (checked: boolean) => void;
}

export function Checkbox({ label, onChange, ...rest }: CheckboxProps) {
  return (
    <label className="checkbox">
      <input type="checkbox" onChange={(event) => onChange(event.target.checked)} {...rest} />
      {label}
    </label>
  );
}

/** `value` is `#rrggbb`. */
export function ColorInput({ onChange, ...rest }: TextInputProps) {
  return <input type="color" className="input" onChange={(event) => onChange(event.target.value)} {...rest} />;
}

/** `fraction` runs from 0 to 1. Leave it out while the total is unknown. */
export function ProgressBar({ label, fraction }: { label: string; fraction?: number }) {
  const percent = fraction === undefined ? undefined : Math.round(fraction * 100);
  return (
    <div className="progress" role="progressbar" aria-label={label} aria-valuenow={percent}>
      <div style={percent === undefined ? undefined : { width: `${percent}%` }} />
    </div>
  );
}
