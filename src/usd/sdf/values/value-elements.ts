import { PathExpression } from '../paths/path-expression.ts';
import { typedArrayFor, type ValueType } from './value-types.ts';
import { type ArrayValue, AssetPath, type NumericArray, type Value } from './values.ts';

/** One element of an array, in the form that a single value of its type has. */
export function elementAt(array: ArrayValue, type: ValueType, index: number): Value {
  const { size } = type;
  if (size > 1) return Array.from((array as NumericArray).subarray(index * size, (index + 1) * size));
  return type.scalar === 'bool' ? array[index] !== 0 : array[index];
}

export function elementsOf(array: ArrayValue, type: ValueType): Value[] {
  return Array.from({ length: array.length / type.size }, (_, index) => elementAt(array, type, index));
}

/** The reverse of `elementsOf`. */
export function packElements(elements: readonly Value[], type: ValueType): ArrayValue {
  const TypedArray = typedArrayFor(type.scalar) as Float64ArrayConstructor | undefined;
  if (!TypedArray) return elements as ArrayValue;
  return new TypedArray((type.size > 1 ? elements.flat() : elements) as number[]);
}

/** The element that is all zeros, or empty. */
export function zeroElement({ scalar, size }: ValueType): Value {
  if (size > 1) return new Array<number>(size).fill(0);
  if (scalar === 'asset') return new AssetPath('');
  if (scalar === 'pathExpression') return new PathExpression();
  if (scalar === 'int64' || scalar === 'uint64') return 0n;
  return scalar === 'bool' ? false : typedArrayFor(scalar) ? 0 : '';
}
