import { unzlibSync } from 'fflate';
import { ByteCursor, bytesOf } from '../shared/bytes.ts';
import { type Decompress, fillInTurn, rowsOf } from './block.ts';

export function expandRuns(bytes: Uint8Array, length: number): Uint8Array {
  const expanded = new Uint8Array(length);
  let filled = 0;
  for (let at = 0; at < bytes.length && filled < length; ) {
    const count = (bytes[at++] << 24) >> 24;
    if (count < 0) for (let i = count; i < 0; i++) expanded[filled++] = bytes[at++];
    else {
      expanded.fill(bytes[at++], filled, filled + count + 1);
      filled += count + 1;
    }
  }
  return expanded.subarray(0, filled);
}

/** ZIP and RLE store the differences between bytes, and the even bytes before the odd ones. */
export function undoPrediction(bytes: Uint8Array): Uint8Array<ArrayBuffer> {
  const restored = new Uint8Array(bytes.length);
  const half = (bytes.length + 1) >> 1;
  for (let i = 0, value = 128; i < bytes.length; i++) {
    value = (value + bytes[i] - 128) & 0xff;
    restored[i < half ? 2 * i : 2 * (i - half) + 1] = value;
  }
  return restored;
}

export const copyLines: Decompress = (bytes, block) => fillInTurn(rowsOf(block), new ByteCursor(bytes));

export const decompressRle: Decompress = (bytes, block) =>
  copyLines(undoPrediction(expandRuns(bytes, block.byteLength)), block);

export const decompressZip: Decompress = (bytes, block) => copyLines(undoPrediction(unzlibSync(bytes)), block);

/** A row holds the differences between its samples, a byte of each at a time. A float has lost its lowest byte. */
export const decompressPxr24: Decompress = (bytes, block) => {
  const source = new ByteCursor(unzlibSync(bytes));
  for (const row of rowsOf(block)) {
    const isFloat = row instanceof Float32Array;
    const words = isFloat ? new Uint32Array(row.buffer, row.byteOffset, row.length) : row;
    const stored = source.take(row.length * (isFloat ? 3 : row.BYTES_PER_ELEMENT));
    for (let x = 0, value = 0; x < row.length; x++) {
      let difference = 0;
      for (let at = x; at < stored.length; at += row.length) difference = (difference << 8) | stored[at];
      value = (value + (isFloat ? difference << 8 : difference)) | 0;
      words[x] = value;
    }
  }
};

/** Fills `samples` from bytes that are sorted by their place in a sample. */
export function joinBytePlanes(source: ByteCursor, samples: Uint16Array | Uint32Array | Float32Array): void {
  const [target, size] = [bytesOf(samples), samples.BYTES_PER_ELEMENT];
  for (let byte = 0; byte < size; byte++) {
    const plane = source.take(samples.length);
    for (let i = 0; i < plane.length; i++) target[i * size + byte] = plane[i];
  }
}
