import { ByteCursor, bytesOf } from '../shared/bytes.ts';
import { type Decompress, fillInTurn } from './block.ts';
import { decodeHuffman } from './huffman.ts';

/** Turns the mean at `a` and the difference at `b` into the two values that they stand for. */
type Unpair = (words: Uint16Array, a: number, b: number) => void;

const unpairSigned: Unpair = (words, a, b) => {
  const difference = (words[b] << 16) >> 16;
  words[a] += (difference & 1) + (difference >> 1);
  words[b] = words[a] - difference;
};

/** For values of more than 14 bits, whose differences wrap around. */
const unpairWrapped: Unpair = (words, a, b) => {
  const difference = words[b];
  words[b] = words[a] - (difference >> 1);
  words[a] = difference + words[b] - 0x8000;
};

/** Undoes the Haar wavelet, from its coarsest level. A sample's words are `stride` apart. */
function undoWavelet(words: Uint16Array, width: number, height: number, stride: number, unpair: Unpair): void {
  for (let step = (1 << (31 - Math.clz32(Math.min(width, height)))) >> 1; step >= 1; step >>= 1) {
    const [right, down] = [step * stride, step * stride * width];
    const [columns, rows] = [Math.floor(width / step), Math.floor(height / step)];
    for (let row = 0; row + 1 < rows; row += 2) {
      for (let at = row * down, end = at + columns * right; at < end; at += right) unpair(words, at, at + down);
    }
    for (let row = 0; row < rows; row++) {
      for (let at = row * down, end = at + (columns - 1) * right; at < end; at += 2 * right)
        unpair(words, at, at + right);
    }
  }
}

/** The values that occur, from a bitmap of them. The wavelet works on their ranks. */
function readUsedValues(source: ByteCursor): number[] {
  const [first, last] = [source.uint16(), source.uint16()];
  const bitmap = source.take(Math.max(0, last - first + 1));
  const values = [0];
  for (let bit = first === 0 ? 1 : 0; bit < bitmap.length * 8; bit++) {
    if (bitmap[bit >> 3] & (1 << (bit & 7))) values.push(first * 8 + bit);
  }
  return values;
}

export const decompressPiz: Decompress = (bytes, { planes, byteLength }) => {
  const source = new ByteCursor(bytes);
  const values = readUsedValues(source);
  const words = decodeHuffman(source.take(source.int32()), byteLength / 2);
  const unpair = values.length <= 1 << 14 ? unpairSigned : unpairWrapped;
  let start = 0;
  for (const { samples, width, height } of planes) {
    const stride = samples.BYTES_PER_ELEMENT / 2;
    for (let word = 0; word < stride; word++) undoWavelet(words.subarray(start + word), width, height, stride, unpair);
    start += samples.length * stride;
  }
  for (let i = 0; i < words.length; i++) words[i] = values[words[i]];
  const arrays = planes.map(({ samples }) => samples);
  fillInTurn(arrays, new ByteCursor(bytesOf(words)));
};
