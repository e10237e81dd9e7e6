// Exporters often write a type that is close to the declared one, such as `uint[]` for `int[]`.
import { castNumber } from './to-value.ts';
import { typedArrayFor, type ValueType } from './value-types.ts';
import { type ArrayValue, AssetPath, type Value } from './values.ts';

const isText = ({ scalar }: ValueType) => scalar === 'string' || scalar === 'token' || scalar === 'asset';
const isNumeric = ({ scalar }: ValueType) => typedArrayFor(scalar) !== undefined;

/** Whether two types differ only in their kind of number, or of text. */
export function areNearTypes(a: ValueType, b: ValueType): boolean {
  if (a.isArray !== b.isArray || a.size !== b.size) return false;
  return (isNumeric(a) && isNumeric(b)) || (isText(a) && isText(b));
}

/** Each array is converted once, so that the result has an identity for caches to key on. */
const converted = new WeakMap<object, ArrayValue>();

/** A number, a text or an array of a near type, in the form that `type` has. Any other value is given back. */
export function convertNearValue(value: Value, type: ValueType): Value {
  if (!type.isArray) return convertScalar(value, type);
  const TypedArray = typedArrayFor(type.scalar) as Float64ArrayConstructor | undefined;
  if (!TypedArray) return Array.isArray(value) ? (value.map((item) => convertScalar(item, type)) as Value) : value;
  if (!ArrayBuffer.isView(value) || value.constructor === TypedArray) return value;
  const known = converted.get(value);
  if (known instanceof TypedArray) return known;
  const toElement = type.scalar.endsWith('int64')
    ? (item: unknown) => castNumber(item as number, type.scalar) ?? 0n
    : Number;
  const array = TypedArray.from(value as ArrayLike<unknown>, toElement as NumberConstructor);
  converted.set(value, array);
  return array;
}

function convertScalar(value: Value, type: ValueType): Value {
  if (type.scalar === 'asset') return typeof value === 'string' ? new AssetPath(value) : value;
  if (value instanceof AssetPath) return isText(type) ? value.path : value;
  const number = typeof value === 'boolean' ? Number(value) : value;
  return typeof number === 'number' || typeof number === 'bigint' ? (castNumber(number, type.scalar) ?? value) : value;
}
