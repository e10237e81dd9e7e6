import { damaged } from '../shared/image-error.ts';

const [CLEAR, END, FIRST_PHRASE, MOST_CODES] = [256, 257, 258, 4096];

/** Unpacks up to `length` bytes. A phrase is an earlier stretch of the output, so the table holds only where each starts. */
export function decodeLzw(bytes: Uint8Array, length: number): Uint8Array {
  const output = new Uint8Array(length);
  const starts = new Int32Array(MOST_CODES + 1);
  let [filled, next, size] = [0, FIRST_PHRASE, 9];
  for (let bit = 0; bit + size <= bytes.length * 8 && filled < length; ) {
    const window = (bytes[bit >> 3] << 16) | (bytes[(bit >> 3) + 1] << 8) | bytes[(bit >> 3) + 2];
    const code = (window >> (24 - size - (bit & 7))) & ((1 << size) - 1);
    bit += size;
    if (code === END) break;
    if (code === CLEAR) {
      [next, size] = [FIRST_PHRASE, 9];
      continue;
    }
    if (code >= next) throw damaged('TIFF');
    // What this code gives, with the byte after it, is the next phrase.
    if (next <= MOST_CODES) starts[next++] = filled;
    if (code < CLEAR) output[filled++] = code;
    else for (let from = starts[code], last = starts[code + 1]; from <= last; from++) output[filled++] = output[from];
    if (next === 1 << size && size < 12) size++;
  }
  return output.subarray(0, filled);
}
