import {
  ANIMATION_BLOCK,
  ArrayEdit,
  type ArrayEditStep,
  type ArrayValue,
  AssetPath,
  compareCodePoints,
  type Dictionary,
  type FieldValue,
  findValueType,
  Path,
  PathExpression,
  type ScalarType,
  TypedValue,
  VALUE_BLOCK,
  type ValueType,
} from '../../sdf/index.ts';
import { formatDouble, quote } from '../../sdf/syntax/literals.ts';
import { formatAssetPath, formatFloat, formatGeneral } from './format-literals.ts';

export const INDENT = '    ';

/** Elements in one piece of a long array's text. */
const PIECE_LENGTH = 4096;

export function numberFormatter(scalar: ScalarType | undefined): (number: number) => string {
  if (scalar === 'half' || scalar === 'timecode' || scalar === 'duration') return formatGeneral;
  return scalar === 'float' ? formatFloat : formatDouble;
}

function formatScalar(value: unknown, scalar: ScalarType | undefined): string {
  if (typeof value === 'number') return numberFormatter(scalar)(value);
  if (typeof value === 'string') return quote(value);
  if (typeof value === 'boolean') return value ? '1' : '0';
  if (value instanceof AssetPath) return formatAssetPath(value.path);
  if (value instanceof PathExpression) return quote(value.text);
  return value instanceof Path ? `<${value}>` : String(value);
}

function formatRow(
  numbers: ArrayLike<number>,
  start: number,
  count: number,
  format: (number: number) => string,
): string {
  let text = `(${format(numbers[start])}`;
  for (let at = start + 1; at < start + count; at++) text += `, ${format(numbers[at])}`;
  return `${text})`;
}

function formatTuple(numbers: ArrayLike<number>, start: number, { scalar, shape, size }: ValueType): string {
  const format = numberFormatter(scalar);
  if (shape === 'quaternion') return `(${format(numbers[start + 3])}, ${formatRow(numbers, start, 3, format).slice(1)}`;
  if (shape !== 'matrix') return formatRow(numbers, start, size, format);
  const side = Math.sqrt(size);
  return `( ${Array.from({ length: side }, (_, row) => formatRow(numbers, start + row * side, side, format)).join(', ')} )`;
}

function formatElement(value: unknown, type: ValueType | undefined): string {
  return type && type.size > 1 ? formatTuple(value as number[], 0, type) : formatScalar(value, type?.scalar);
}

function* arrayPieces(array: ArrayValue, type: ValueType): Generator<string> {
  const count = array.length / type.size;
  if (count === 0) yield '[]';
  for (let start = 0; start < count; start += PIECE_LENGTH) {
    const end = Math.min(start + PIECE_LENGTH, count);
    const items: string[] = [];
    for (let at = start; at < end; at++)
      items.push(
        type.size > 1 ? formatTuple(array as Float64Array, at * type.size, type) : formatScalar(array[at], type.scalar),
      );
    yield (start === 0 ? '[' : ', ') + items.join(', ') + (end === count ? ']' : '');
  }
}

function formatEditStep({ op, at, value, from }: ArrayEditStep, type: ValueType): string {
  if (op === 'erase') return `erase [${at}]`;
  if (op !== 'write' && op !== 'insert')
    return value === undefined ? `${op} ${at}` : `${op} ${at} fill ${formatElement(value, type)}`;
  const source = from === undefined ? formatElement(value, type) : `[${from}]`;
  if (op === 'write') return `write ${source} to [${at}]`;
  return at === 0 ? `prepend ${source}` : at === Infinity ? `append ${source}` : `insert ${source} at [${at}]`;
}

/** The text of a value, in several pieces if it is long. */
export function valuePieces(value: FieldValue, typeName: string): Iterable<string> {
  if (value instanceof TypedValue) return valuePieces(value.value, value.type);
  if (value === VALUE_BLOCK) return ['None'];
  if (value === ANIMATION_BLOCK) return ['AnimationBlock'];
  if (value instanceof ArrayEdit)
    return [`edit [${value.steps.map((step) => formatEditStep(step, value.type)).join('; ')}]`];
  if (value instanceof Map) return [formatDictionary(value as Dictionary, '')];
  if (typeName === 'unregistered') return [String(value)];
  const type = findValueType(typeName.replace(/Vector$/, '[]'));
  return type?.isArray ? arrayPieces(value as ArrayValue, type) : [formatElement(value, type)];
}

/** A value as a text layer spells it, such as `[(0, 1, 0), (1, 1, 0)]` for a `point3f[]`. */
export function formatValue(value: FieldValue, typeName: string): string {
  return [...valuePieces(value, typeName)].join('');
}

export function sortedEntries<T>(map: ReadonlyMap<string, T>): [string, T][] {
  return [...map].sort(([a], [b]) => compareCodePoints(a, b));
}

/** From its opening to its closing brace: on lines under `indent`, or without that, on one line. */
export function formatDictionary(dictionary: Dictionary, indent: string | undefined): string {
  const inner = indent === undefined ? undefined : indent + INDENT;
  const entries = sortedEntries(dictionary).map(([key, { type, value }]) => {
    const name = /^[A-Za-z_]\w*$/.test(key) ? key : quote(key);
    if (value instanceof Map) return `dictionary ${name} = ${formatDictionary(value as Dictionary, inner)}`;
    return `${findValueType(type)?.storageName ?? type.replace(/Vector$/, '[]')} ${name} = ${formatValue(value, type)}`;
  });
  if (inner === undefined) return `{ ${entries.join('; ')} }`;
  return `{\n${entries.map((entry) => `${inner}${entry}\n`).join('')}${indent}}`;
}
