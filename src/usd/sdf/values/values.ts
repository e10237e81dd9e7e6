import { Spline } from '../../ts/spline.ts';
import type { PathExpression } from '../paths/path-expression.ts';
import type { ArrayEdit } from './array-edit.ts';
import type { FieldValue } from './fields.ts';

/** A numeric array of any tuple size, flat. `half[]` is held exactly in floats, and `bool[]` in bytes. */
export type NumericArray = Uint8Array | Int32Array | Uint32Array | Float32Array | Float64Array;
export type BigIntArray = BigInt64Array | BigUint64Array;
export type ArrayValue =
  NumericArray | BigIntArray | readonly string[] | readonly AssetPath[] | readonly PathExpression[];

/**
 * An attribute's value. Its `ValueType` says how to read it.
 * - `int64` and `uint64` are bigints; the other numbers, time codes too, are numbers rounded to their precision.
 * - Vectors are number arrays, matrices are flat and row-major, and **quaternions are `[i, j, k, real]`**.
 * - Numeric arrays are one flat typed array, which belongs to the layer: never change or transfer it. It may be a view
 *   into a larger buffer, so slice it before posting it to another thread.
 * - A `TypedValue` stands here only when a binary file holds a value that does not fit its attribute's type.
 */
export type Value =
  | boolean
  | number
  | bigint
  | string
  | readonly number[]
  | AssetPath
  | PathExpression
  | ArrayValue
  | ArrayEdit
  | ValueBlock
  | AnimationBlock
  | TypedValue;

/** Nested dictionaries are typed values of type `dictionary`. */
export type Dictionary = ReadonlyMap<string, TypedValue>;

/** A value with the name of its type, for places where nothing else tells it. */
export class TypedValue {
  constructor(
    /** A value type such as `float3[]`, `dictionary`, or one of the `StructureType` names. */
    readonly type: string,
    readonly value: FieldValue,
  ) {}

  equals(other: TypedValue): boolean {
    return this.type === other.type && valuesEqual(this.value, other.value);
  }
}

export class AssetPath {
  readonly #anchor: string | undefined;

  constructor(
    /** As authored. */
    readonly path: string,
    /** The identifier of the asset. A stage fills it in; it is empty in a layer. */
    readonly resolvedPath = '',
    anchor?: string,
  ) {
    this.#anchor = anchor;
  }

  /** @internal The identifier of the layer that a stage resolved it from. */
  get anchor(): string | undefined {
    return this.#anchor;
  }

  equals(other: AssetPath): boolean {
    return this.path === other.path && this.resolvedPath === other.resolvedPath;
  }
}

/** `None`: hides weaker values. Compare with `VALUE_BLOCK`. */
export class ValueBlock {
  readonly blocks = 'value';
}
export const VALUE_BLOCK = new ValueBlock();

/** Hides weaker time samples and splines, but not weaker defaults. Compare with `ANIMATION_BLOCK`. */
export class AnimationBlock {
  readonly blocks = 'animation';
}
export const ANIMATION_BLOCK = new AnimationBlock();

/** Whether a value is an array or a tuple. */
export function isList(value: unknown): value is ArrayLike<unknown> {
  return Array.isArray(value) || ArrayBuffer.isView(value);
}

const SPLINE_PARTS = [
  'valueType',
  'curveType',
  'knots',
  'preExtrapolation',
  'postExtrapolation',
  'innerLoops',
] as const;

/** Whether two values, or two fields of any kind, have the same content. */
export function valuesEqual(a: unknown, b: unknown): boolean {
  if (a === b || Object.is(a, b)) return true;
  if (typeof a !== 'object' || typeof b !== 'object' || !a || !b || a.constructor !== b.constructor) return false;
  if (isList(a) && isList(b)) {
    if (a.length !== b.length) return false;
    for (let i = 0; i < a.length; i++) if (a[i] !== b[i] && !valuesEqual(a[i], b[i])) return false;
    return true;
  }
  if (a instanceof Map && b instanceof Map) {
    return a.size === b.size && [...a].every(([key, value]) => valuesEqual(value, b.get(key)));
  }
  if (a instanceof Spline && b instanceof Spline) return SPLINE_PARTS.every((part) => valuesEqual(a[part], b[part]));
  if (a.constructor === Object) {
    const keys = new Set([...Object.keys(a), ...Object.keys(b)]);
    return [...keys].every((key) => valuesEqual(Reflect.get(a, key), Reflect.get(b, key)));
  }
  return 'equals' in a && typeof a.equals === 'function' && a.equals(b);
}

/** The entries of both, `stronger` winning; dictionaries inside are merged in the same way. */
export function mergeDictionaries(stronger: Dictionary, weaker: Dictionary): Dictionary {
  const merged = new Map(weaker);
  for (const [key, entry] of stronger) {
    const below = weaker.get(key)?.value;
    const nested =
      entry.value instanceof Map && below instanceof Map && mergeDictionaries(entry.value, below as Dictionary);
    merged.set(key, nested ? new TypedValue('dictionary', nested) : entry);
  }
  return merged;
}
