import { useEffect, useEffectEvent, useRef } from 'react';
import type { ValueControl } from '../../worker/queries/index.ts';
import { Checkbox, NumberInput, Select, TextInput } from '../ui/index.ts';
import { hexToLinear, linearToHex } from './color.ts';

type NumbersControl = Extract<ValueControl, { kind: 'numbers' }>;

interface EditorProps<Control> {
  label: string;
  control: Control;
  /** Takes the new value as usda text. */
  onChange: (text: string) => void;
}

function numbersAsUsda(numbers: readonly number[], { shape, isArray }: NumbersControl): string {
  const tuple = (items: readonly unknown[]) => `(${items.join(', ')})`;
  const side = Math.sqrt(numbers.length);
  const rows = () => Array.from({ length: side }, (_, row) => tuple(numbers.slice(row * side, (row + 1) * side)));
  const element = shape === 'scalar' ? String(numbers[0]) : tuple(shape === 'matrix' ? rows() : numbers);
  return isArray ? `[${element}]` : element;
}

function componentNames({ shape, isColor, value }: NumbersControl): string[] {
  if (shape === 'scalar') return [''];
  const side = Math.sqrt(value.length);
  if (shape === 'matrix') return value.map((_, index) => `row ${Math.floor(index / side)}, column ${index % side}`);
  return [...(isColor ? 'rgba' : shape === 'quaternion' ? 'wxyz' : 'xyzw')].slice(0, value.length);
}

/** Reports only the colour that is settled on, so that a drag in the picker is one edit. React cannot tell them apart. */
function ColorWell({ label, hex, onChange }: { label: string; hex: string; onChange: (hex: string) => void }) {
  const input = useRef<HTMLInputElement>(null);
  const report = useEffectEvent(onChange);
  useEffect(() => {
    const well = input.current;
    if (!well) return;
    well.value = hex;
    well.onchange = () => report(well.value);
  }, [hex]);
  return <input ref={input} type="color" className="input" aria-label={`${label} colour`} />;
}

function NumbersEditor({ label, control, onChange }: EditorProps<NumbersControl>) {
  const { value, shape, isColor, isInteger } = control;
  const change = (numbers: readonly number[]) =>
    onChange(numbersAsUsda(isInteger ? numbers.map(Math.round) : numbers, control));
  const columns = shape === 'matrix' ? Math.sqrt(value.length) : value.length;
  return (
    <div className="value-numbers" style={{ gridTemplateColumns: `${isColor ? 'auto' : ''} repeat(${columns}, 1fr)` }}>
      {isColor && (
        <ColorWell
          label={label}
          hex={linearToHex(value)}
          onChange={(hex) => change([...hexToLinear(hex), ...value.slice(3)])}
        />
      )}
      {componentNames(control).map((name, index) => (
        <NumberInput
          key={name}
          aria-label={`${label} ${name}`.trim()}
          title={`${name} ${value[index]}`.trim()}
          value={value[index]}
          step={isInteger ? 1 : 0.1}
          onChange={(number) => change(value.with(index, number))}
        />
      ))}
    </div>
  );
}

const AS_USDA = {
  string: (text: string) => `"${text.replace(/["\\]/g, '\\$&')}"`,
  asset: (text: string) => (text.includes('@') ? `@@@${text.replaceAll('@@@', '\\@@@')}@@@` : `@${text}@`),
  usda: (text: string) => text,
};

export function ValueEditor({ label, control, onChange }: EditorProps<ValueControl>) {
  switch (control.kind) {
    case 'numbers':
      return <NumbersEditor label={label} control={control} onChange={onChange} />;
    case 'switch':
      return <Checkbox label={label} checked={control.value} onChange={(checked) => onChange(String(checked))} />;
    case 'choice':
      return (
        <Select
          aria-label={label}
          value={control.value}
          options={control.options}
          onChange={(token) => onChange(AS_USDA.string(token))}
        />
      );
    default:
      return (
        <TextInput
          aria-label={label}
          value={control.value}
          onChange={(text) => onChange(AS_USDA[control.kind](text))}
        />
      );
  }
}
