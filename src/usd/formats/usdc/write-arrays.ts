import { encodeHalves } from '../../gf/numbers/half.ts';
import {
  type BigIntArray,
  type NumericArray,
  type ScalarType,
  typedArrayFor,
  type ValueType,
} from '../../sdf/index.ts';
import type { ByteSink } from '../shared/byte-sink.ts';
import { writeCompressedInt32s, writeCompressedInt64s } from './compress.ts';
import { FLOAT_CODING, MIN_COMPRESSED_LENGTH } from './crate-format.ts';

const MAX_TABLE_LENGTH = 1024;

export function writeNumbers(sink: ByteSink, scalar: ScalarType, numbers: ArrayLike<number | bigint>): void {
  const Stored = typedArrayFor(scalar) as Float64ArrayConstructor;
  if (scalar === 'half') sink.append(encodeHalves(numbers as ArrayLike<number>));
  else sink.append(numbers instanceof Stored ? numbers : new Stored(numbers as ArrayLike<number>));
}

/** Floats with few different values, as those values and an index for each. */
function tabulate(numbers: NumericArray): { table: number[]; indices: Int32Array } | undefined {
  const limit = Math.min(numbers.length / 4, MAX_TABLE_LENGTH);
  const table: number[] = [];
  const places = new Map<number, number>();
  const indices = new Int32Array(numbers.length);
  for (let i = 0; i < numbers.length; i++) {
    if (!places.has(numbers[i])) places.set(numbers[i], table.push(numbers[i]) - 1);
    if (table.length > limit) return undefined;
    indices[i] = places.get(numbers[i]) ?? 0;
  }
  return { table, indices };
}

function writeCompressedFloats(sink: ByteSink, scalar: ScalarType, numbers: NumericArray): boolean {
  if (numbers.every((number) => number === (number | 0))) {
    sink.uint8(FLOAT_CODING.integers);
    writeCompressedInt32s(sink, numbers);
    return true;
  }
  const tabulated = tabulate(numbers);
  if (!tabulated) return false;
  sink.uint8(FLOAT_CODING.table);
  sink.uint32(tabulated.table.length);
  writeNumbers(sink, scalar, tabulated.table);
  writeCompressedInt32s(sink, tabulated.indices);
  return true;
}

/** Writes an array's numbers, and tells whether they are compressed. */
export function writeArrayNumbers(
  sink: ByteSink,
  { scalar, size }: ValueType,
  numbers: NumericArray | BigIntArray,
): boolean {
  if (size === 1 && numbers.length >= MIN_COMPRESSED_LENGTH) {
    if (scalar === 'int' || scalar === 'uint') {
      writeCompressedInt32s(sink, numbers as NumericArray);
      return true;
    }
    if (scalar === 'int64' || scalar === 'uint64') {
      writeCompressedInt64s(sink, numbers as BigIntArray);
      return true;
    }
    const isFloat = scalar === 'half' || scalar === 'float' || scalar === 'double';
    if (isFloat && writeCompressedFloats(sink, scalar, numbers as NumericArray)) return true;
  }
  writeNumbers(sink, scalar, numbers);
  return false;
}
