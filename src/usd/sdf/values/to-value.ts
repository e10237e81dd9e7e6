import { roundToHalf } from '../../gf/numbers/half.ts';
import { PathExpression } from '../paths/path-expression.ts';
import { ArrayEdit } from './array-edit.ts';
import { packElements } from './value-elements.ts';
import { type ScalarType, typedArrayFor, type ValueType } from './value-types.ts';
import { ANIMATION_BLOCK, AssetPath, VALUE_BLOCK, type Value } from './values.ts';

/** The least and greatest value of each integer type that numbers hold. */
export const INTEGER_RANGES: Partial<Record<ScalarType, readonly [min: number, max: number]>> = {
  uchar: [0, 255],
  int: [-(2 ** 31), 2 ** 31 - 1],
  uint: [0, 2 ** 32 - 1],
};

/** `number` as `scalar` holds it, or `undefined` if it is out of range or `scalar` is not numeric. */
export function castNumber(number: number | bigint, scalar: ScalarType): number | bigint | boolean | undefined {
  if (scalar === 'float') return Math.fround(Number(number));
  if (scalar === 'double' || scalar === 'timecode' || scalar === 'duration') return Number(number);
  if (scalar === 'half') return roundToHalf(Number(number));
  if (scalar === 'bool') return Number(number) !== 0;
  const whole = typeof number === 'bigint' ? number : Math.trunc(number) + 0;
  const range = INTEGER_RANGES[scalar];
  if (range) return whole >= range[0] && whole <= range[1] ? Number(whole) : undefined;
  if ((scalar !== 'int64' && scalar !== 'uint64') || !Number.isFinite(Number(whole))) return undefined;
  const big = BigInt(whole);
  return (scalar === 'int64' ? BigInt.asIntN(64, big) : BigInt.asUintN(64, big)) === big ? big : undefined;
}

function toScalar(input: unknown, scalar: ScalarType): Value | undefined {
  if (typeof input === 'number' || typeof input === 'bigint') return castNumber(input, scalar);
  if (typeof input === 'boolean') return castNumber(Number(input), scalar);
  if (scalar === 'asset')
    return typeof input === 'string' ? new AssetPath(input) : input instanceof AssetPath ? input : undefined;
  if (scalar === 'pathExpression')
    return typeof input === 'string' ? new PathExpression(input) : input instanceof PathExpression ? input : undefined;
  return typeof input === 'string' && (scalar === 'string' || scalar === 'token') ? input : undefined;
}

/** The leaves of nested lists. Vectors and quaternions count as lists, and matrices have `elements`. */
function components(input: unknown): unknown[] {
  if (typeof input !== 'object' || input === null) return [input];
  if ('elements' in input) return components(input.elements);
  return 'length' in input ? Array.from(input as ArrayLike<unknown>).flatMap(components) : [input];
}

/**
 * Converts what a caller has to the form in which layers hold a value of `type`: tuples may be nested or flat, and
 * strings serve for assets and path expressions. A typed array of the right kind is taken as it is, not copied.
 * Throws a `TypeError` if the input does not fit.
 */
export function toValue(type: ValueType, input: unknown): Value {
  if (input === VALUE_BLOCK || input === ANIMATION_BLOCK) return input as Value;
  if (input instanceof ArrayEdit && input.type.storageName === type.storageName) return input;
  const TypedArray = type.isArray && type.scalar !== 'half' ? typedArrayFor(type.scalar) : undefined;
  if (TypedArray && input instanceof TypedArray && input.length % type.size === 0) return input;
  const scalars = components(input).map((component) => toScalar(component, type.scalar));
  const fits = type.isArray
    ? typeof input === 'object' && scalars.length % type.size === 0
    : scalars.length === type.size;
  if (!fits || !scalars.every((scalar) => scalar !== undefined))
    throw new TypeError(`The value does not fit the type ${type.name}.`);
  if (type.isArray) return packElements(scalars, type);
  return type.size > 1 ? (scalars as number[]) : scalars[0];
}
