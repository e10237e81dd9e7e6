import { formatValue } from '../../usd/formats/index.ts';
import { type ArrayValue, elementAt, findValueType, type Value, type ValueType } from '../../usd/sdf/index.ts';

const MAX_SUMMARY_LENGTH = 500;
const ITEMS_AT_EACH_END = 3;

export function isList(value: unknown): value is ArrayValue {
  return Array.isArray(value) || ArrayBuffer.isView(value);
}

/** The number of elements, or `undefined` if the value is no array. */
export function arrayLength(value: Value | undefined, type: ValueType | undefined): number | undefined {
  return type?.isArray && isList(value) ? value.length / type.size : undefined;
}

export function elementText(array: ArrayValue, type: ValueType, index: number): string {
  return formatValue(elementAt(array, type, index), type.elementName);
}

export function elideMiddle(text: string): string {
  const half = MAX_SUMMARY_LENGTH / 2;
  return text.length > MAX_SUMMARY_LENGTH ? `${text.slice(0, half - 1)}…${text.slice(-half)}` : text;
}

/** One line, as usdview's property list has it: long arrays show only their ends. */
export function summarizeValue(value: Value | undefined, typeName: string): string {
  if (value === undefined) return '';
  if (typeof value === 'string' || typeof value === 'boolean') return elideMiddle(String(value));
  const type = findValueType(typeName);
  const length = arrayLength(value, type);
  if (length === undefined || !type || !isList(value)) return elideMiddle(formatValue(value, typeName));
  const items = (first: number, count: number) =>
    Array.from({ length: count }, (_, at) => elementText(value, type, first + at));
  const shown =
    length > 2 * ITEMS_AT_EACH_END
      ? [...items(0, ITEMS_AT_EACH_END), '...', ...items(length - ITEMS_AT_EACH_END, ITEMS_AT_EACH_END)]
      : items(0, length);
  return elideMiddle(`${type.elementName}[${length}]: [${shown.join(', ')}]`);
}

/** With the fewest digits that give the same number of its type. */
export const spellNumber = (value: number | bigint, { scalar }: ValueType) =>
  typeof value === 'bigint' ? String(value) : formatValue(value, scalar === 'bool' ? 'int' : scalar);

export const holdsIntegers = ({ scalar }: ValueType) => /int|char/.test(scalar);

/** The numbers of a vector, matrix or quaternion in the order that usda writes them. */
export function componentsOf(value: ArrayValue, { shape }: ValueType): number[] {
  const numbers = Array.from({ length: value.length }, (_, index) => Number(value[index]));
  return shape === 'quaternion' ? [numbers[3], ...numbers.slice(0, 3)] : numbers;
}

/** In full, for a value that is no array: every digit, and matrices by row. */
export function spellValue(value: Value | undefined, typeName: string): string {
  const type = findValueType(typeName);
  if (typeof value === 'string') return value;
  if (type && (typeof value === 'number' || typeof value === 'bigint')) return spellNumber(value, type);
  if (!type || type.isArray || !isList(value)) return summarizeValue(value, typeName);
  const cells = componentsOf(value, type).map((number) => spellNumber(number, type));
  if (type.shape !== 'matrix') return `(${cells.join(', ')})`;
  const side = Math.sqrt(type.size);
  const width = Math.max(...cells.map((cell) => cell.length));
  const row = (at: number) => cells.slice(at * side, (at + 1) * side).map((cell) => cell.padStart(width));
  return Array.from({ length: side }, (_, at) => `(${row(at).join(', ')})`).join('\n');
}
