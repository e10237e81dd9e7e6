import { LayerError, MAX_ARRAY_BYTES } from '../../sdf/index.ts';
import { Cursor } from './cursor.ts';
import { decompressBlock, MAX_LZ4_RATIO } from './lz4.ts';

export function checkArraySize(cursor: Cursor, size: number): void {
  if (size > MAX_ARRAY_BYTES)
    throw new LayerError(cursor.file, `An array claims ${size} bytes, past the limit of ${MAX_ARRAY_BYTES}.`);
}

/** Unpacks the data that follows its size, which gives from `minSize` to `maxSize` bytes. */
export function readCompressed(cursor: Cursor, minSize: number, maxSize: number): Uint8Array {
  const data = cursor.take(cursor.uint64());
  const most = data.length * MAX_LZ4_RATIO;
  if (minSize > most) cursor.fail('a size claims more than the file holds');
  checkArraySize(cursor, minSize);
  const out = cursor.arrays.allocate(Uint8Array, Math.min(maxSize, most, MAX_ARRAY_BYTES));
  const blocks = data[0];
  let size = blocks === 0 ? decompressBlock(data.subarray(1), out, 0) : 0;
  if (blocks > 0) {
    const chunks = new Cursor(data.subarray(1), cursor.file);
    for (let left = blocks; left > 0 && size >= 0; left--)
      size = decompressBlock(chunks.take(chunks.uint32()), out, size);
  }
  if (size < minSize) cursor.fail('compressed data cannot be unpacked');
  return out.subarray(0, size);
}

// Integers are held as differences: first the commonest, then two bits for each that say "the commonest" or how wide
// it is, and then the others.

function readIntegerCoding(cursor: Cursor, count: number, width: number): Uint8Array {
  const headerSize = width + Math.ceil(count / 4);
  checkArraySize(cursor, count * width);
  return readCompressed(cursor, count === 0 ? 0 : headerSize, headerSize + count * width);
}

/**
 * Gives where the differences end, which is past the data if they are cut short.
 * Every width takes the same path, so the processor has no branches to guess and V8 none to meet late.
 */
function decodeIntegers(data: Uint8Array, out: Int32Array): number {
  const view = new DataView(data.buffer, data.byteOffset, data.length);
  const common = view.getInt32(0, true);
  const { length } = data;
  let at = 4 + ((out.length + 3) >> 2);
  let value = 0;
  let codes = 0;
  for (let i = 0; i < out.length; i++) {
    if ((i & 3) === 0) codes = data[4 + (i >> 2)];
    const width = (1 << (codes & 3)) >> 1;
    codes >>= 2;
    at += width;
    if (at > length) break;
    // The four bytes that end with this difference, shifted down to its own.
    const own = view.getInt32(at - 4, true) >> (32 - 8 * width);
    const isCommon = (width - 1) >> 31;
    value = (value + ((common & isCommon) | (own & ~isCommon))) | 0;
    out[i] = value;
  }
  return at;
}

export function readCompressedInt32s(cursor: Cursor, count: number): Int32Array {
  const data = readIntegerCoding(cursor, count, 4);
  const out = cursor.arrays.allocate(Int32Array, count);
  if (count > 0 && decodeIntegers(data, out) > data.length) cursor.fail('compressed integers are cut short');
  return out;
}

export function readCompressedInt64s(cursor: Cursor, count: number): BigInt64Array {
  const data = new Cursor(readIntegerCoding(cursor, count, 8), cursor.file);
  const common = data.bigInt64();
  const codes = data.take(Math.ceil(count / 4));
  const out = new BigInt64Array(count);
  for (let i = 0; i < count; i++) {
    const code = (codes[i >> 2] >> ((i & 3) << 1)) & 3;
    const small = code === 1 ? (data.uint16() << 16) >> 16 : code === 2 ? data.int32() : 0;
    out[i] = (i > 0 ? out[i - 1] : 0n) + (code === 0 ? common : code === 3 ? data.bigInt64() : BigInt(small));
  }
  return out;
}
