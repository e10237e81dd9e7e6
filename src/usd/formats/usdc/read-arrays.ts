import type { NumericArrayClass } from '../../gf/flat/array-pool.ts';
import { decodeHalves } from '../../gf/numbers/half.ts';
import {
  type BigIntArray,
  type NumericArray,
  type ScalarType,
  typedArrayFor,
  type ValueType,
} from '../../sdf/index.ts';
import { FLOAT_CODING, MIN_COMPRESSED_LENGTH } from './crate-format.ts';
import type { Cursor } from './cursor.ts';
import { checkArraySize, readCompressedInt32s, readCompressedInt64s } from './decompress.ts';

const classOf = (scalar: ScalarType) => typedArrayFor(scalar) as unknown as NumericArrayClass<NumericArray>;

/** `count` numbers as they lie: a view into the file if they are aligned, and otherwise a copy. */
export function readNumbers(cursor: Cursor, scalar: ScalarType, count: number): NumericArray | BigIntArray {
  const Stored = scalar === 'half' ? (Uint16Array as unknown as NumericArrayClass<NumericArray>) : classOf(scalar);
  const size = count * Stored.BYTES_PER_ELEMENT;
  const start = cursor.skip(size);
  const { bytes } = cursor;
  const offset = bytes.byteOffset + start;
  const numbers =
    offset % Stored.BYTES_PER_ELEMENT === 0
      ? new Stored(bytes.buffer, offset, count)
      : new Stored(bytes.slice(start, start + size).buffer);
  return scalar === 'half' ? decodeHalves(numbers) : numbers;
}

function lookUp(cursor: Cursor, table: NumericArray, indices: Int32Array, out: NumericArray): NumericArray {
  for (let i = 0; i < indices.length; i++) {
    if (indices[i] >>> 0 >= table.length) cursor.fail('an index is outside its table');
    out[i] = table[indices[i]];
  }
  return out;
}

export function readCompressedNumbers(
  cursor: Cursor,
  { scalar, size }: ValueType,
  count: number,
): NumericArray | BigIntArray {
  if (count < MIN_COMPRESSED_LENGTH || size > 1 || scalar === 'bool' || scalar === 'uchar')
    return readNumbers(cursor, scalar, count * size);
  const Result = classOf(scalar);
  checkArraySize(cursor, count * Result.BYTES_PER_ELEMENT);
  if (scalar === 'int') return readCompressedInt32s(cursor, count);
  if (scalar === 'uint') return new Result(readCompressedInt32s(cursor, count));
  if (scalar === 'int64' || scalar === 'uint64') return new Result(readCompressedInt64s(cursor, count).buffer);
  const coding = cursor.uint8();
  if (coding === FLOAT_CODING.integers) return new Result(readCompressedInt32s(cursor, count));
  if (coding !== FLOAT_CODING.table) cursor.fail('an array has an unknown compression');
  const table = readNumbers(cursor, scalar, cursor.uint32()) as NumericArray;
  return lookUp(cursor, table, readCompressedInt32s(cursor, count), new Result(count));
}
