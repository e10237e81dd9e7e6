import type { Resolver } from '../ar/index.ts';
import {
  AssetPath,
  findValueType,
  isList,
  PathExpression,
  TypedValue,
  type Value,
  type ValueType,
} from '../sdf/index.ts';

/** A value as JSON can hold it. A bigint stands for an integer that a number cannot hold exactly. */
export type PlainValue = null | boolean | number | bigint | string | { asset: string; found: boolean } | PlainValue[];

interface PlainOptions {
  /** How many elements of an array to keep. All by default. */
  maxItems?: number;
  /** Tells whether assets exist. One that would have to wait for the answer is taken to say yes. */
  resolver?: Resolver;
}

function plainComponent(component: unknown, type: ValueType, { resolver }: PlainOptions): PlainValue {
  if (type.scalar === 'bool') return Boolean(component);
  if (typeof component === 'number') {
    if (Number.isFinite(component)) return component;
    return Number.isNaN(component) ? 'nan' : component > 0 ? 'inf' : '-inf';
  }
  if (typeof component === 'bigint') return Number.isSafeInteger(Number(component)) ? Number(component) : component;
  if (component instanceof AssetPath) {
    const { path, resolvedPath } = component;
    return { asset: path, found: resolvedPath !== '' && resolver?.existsSync(resolvedPath) !== false };
  }
  if (component instanceof PathExpression) return component.text;
  return typeof component === 'string' ? component : null;
}

function plainElement(components: ArrayLike<unknown>, at: number, type: ValueType, options: PlainOptions): PlainValue {
  const run = (start: number, length: number) =>
    Array.from({ length }, (_, i) => plainComponent(components[at + start + i], type, options));
  if (type.shape === 'scalar') return plainComponent(components[at], type, options);
  if (type.shape === 'vector') return run(0, type.size);
  if (type.shape === 'quaternion') return [...run(3, 1), ...run(0, 3)];
  const order = Math.sqrt(type.size);
  return Array.from({ length: order }, (_, row) => run(row * order, order));
}

/** The number of elements in an array (points, not their coordinates), or of components in a lone tuple. */
export function arrayLength(value: Value | undefined, type: ValueType | undefined): number | undefined {
  if (value instanceof TypedValue) return arrayLength(value.value as Value, findValueType(value.type));
  return type && isList(value) ? value.length / (type.isArray ? type.size : 1) : undefined;
}

/** Vectors and matrix rows become lists, quaternions `[w, x, y, z]`, and infinities and NaN strings. */
export function plainValue(
  value: Value | undefined,
  type: ValueType | undefined,
  options: PlainOptions = {},
): PlainValue {
  if (value instanceof TypedValue) return plainValue(value.value as Value, findValueType(value.type), options);
  if (value === undefined || !type) return null;
  if (!isList(value)) return plainComponent(value, type, options);
  if (!type.isArray) return plainElement(value, 0, type, options);
  const length = Math.min(value.length / type.size, options.maxItems ?? Infinity);
  return Array.from({ length }, (_, index) => plainElement(value, index * type.size, type, options));
}
