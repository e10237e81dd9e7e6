import { compareCodePoints, type Dictionary } from '../../sdf/index.ts';
import { ExpressionError, type ExpressionValue, type Scalar } from './syntax.ts';

export interface ExpressionFunction {
  readonly minArgs: number;
  readonly maxArgs: number;
  apply(args: readonly ExpressionValue[], variables: Dictionary): ExpressionValue;
}

export function typeName(value: ExpressionValue): string {
  if (value === undefined) return 'None';
  if (typeof value === 'object') return 'list';
  return typeof value === 'bigint' ? 'int' : typeof value === 'boolean' ? 'bool' : 'string';
}

function fail(reason: string): never {
  throw new ExpressionError(reason);
}

function booleanArgument(value: ExpressionValue, index: number): boolean {
  return typeof value === 'boolean' ? value : fail(`Invalid type ${typeName(value)} for argument ${index}`);
}

function stringArgument(value: ExpressionValue, index: number): string {
  return typeof value === 'string' ? value : fail(`Invalid type ${typeName(value)} for argument ${index}`);
}

/** Lengths and indexes of strings count UTF-8 bytes. */
function sequence(value: ExpressionValue): readonly Scalar[] {
  if (typeof value === 'object') return value;
  if (typeof value !== 'string') fail('Only supported for lists or strings');
  return Array.from(new TextEncoder().encode(value), (byte) => String.fromCharCode(byte));
}

function comparison(accepts: (order: number) => boolean, allowsNone = false): ExpressionFunction {
  return defineFunction(2, 2, ([a, b]) => {
    if (typeName(a) !== typeName(b)) fail(`Cannot compare values of type ${typeName(a)} and ${typeName(b)}`);
    if (typeof a === 'object' || typeof b === 'object') fail('Unsupported type for comparison');
    if (a === undefined || b === undefined) return allowsNone ? accepts(0) : fail('None has no order');
    if (typeof a === 'string' && typeof b === 'string') return accepts(compareCodePoints(a, b));
    return accepts(Number(BigInt(a) - BigInt(b)));
  });
}

function contains([within, wanted]: readonly ExpressionValue[]): boolean {
  if (typeof within === 'string') return within.includes(stringArgument(wanted, 1));
  if (typeof within !== 'object') fail('Value to search must be a list or string');
  if (within.length > 0 && typeof within[0] !== typeof wanted) fail('Invalid search value');
  return within.some((item) => item === wanted);
}

function at([source, index]: readonly ExpressionValue[]): Scalar {
  if (typeof index !== 'bigint') fail('Index must be an integer');
  return sequence(source).at(Number(index)) ?? fail('Index out of range');
}

const POSIX_CLASSES = new Map([
  ['alpha', 'A-Za-z'],
  ['digit', '0-9'],
  ['alnum', 'A-Za-z0-9'],
  ['upper', 'A-Z'],
  ['lower', 'a-z'],
  ['xdigit', '0-9A-Fa-f'],
  ['space', '\\s'],
  ['blank', ' \\t'],
  ['punct', '!-/:-@\\[-`{-~'],
]);

function compilePattern(pattern: string): RegExp {
  // A repeated group that itself repeats or branches can take exponential time in a backtracking engine.
  if (/[*+|}][^(]*\)[*+{]/.test(pattern)) fail('A repeated group may not hold a repetition or a choice');
  try {
    return new RegExp(pattern.replace(/\[:(\w+):\]/g, (whole, name: string) => POSIX_CLASSES.get(name) ?? whole));
  } catch {
    return fail(`Invalid match pattern: ${pattern}`);
  }
}

function matchesRegex([subject, pattern]: readonly ExpressionValue[]): boolean {
  const regex = compilePattern(stringArgument(pattern, 1));
  return (typeof subject === 'object' ? subject : [subject]).some((item) => regex.test(stringArgument(item, 0)));
}

function defineFunction(minArgs: number, maxArgs: number, apply: ExpressionFunction['apply']): ExpressionFunction {
  return { minArgs, maxArgs, apply };
}

/** All but `if`, which alone tolerates an argument that fails. */
export const FUNCTIONS: ReadonlyMap<string, ExpressionFunction> = new Map([
  ['and', defineFunction(2, Infinity, (args) => args.map(booleanArgument).every(Boolean))],
  ['or', defineFunction(2, Infinity, (args) => args.map(booleanArgument).some(Boolean))],
  ['not', defineFunction(1, 1, ([value]) => !booleanArgument(value, 0))],
  ['eq', comparison((order) => order === 0, true)],
  ['neq', comparison((order) => order !== 0, true)],
  ['lt', comparison((order) => order < 0)],
  ['leq', comparison((order) => order <= 0)],
  ['gt', comparison((order) => order > 0)],
  ['geq', comparison((order) => order >= 0)],
  ['contains', defineFunction(2, 2, contains)],
  ['matches_regex', defineFunction(2, 2, matchesRegex)],
  ['at', defineFunction(2, 2, at)],
  ['len', defineFunction(1, 1, ([value]) => BigInt(sequence(value).length))],
  ['defined', defineFunction(1, Infinity, (args, known) => args.map(stringArgument).every((name) => known.has(name)))],
]);
