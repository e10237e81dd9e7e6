import { floatToHalf, halfToFloat } from '../../../../usd/gf/index.ts';
import { ByteCursor } from '../shared/bytes.ts';
import { type Decompress, fillInTurn } from './block.ts';

/** A shift this large marks a square of one value. */
const FLAT = 13;

/** Four by four halves, as ordered integers: the first, then steps of six bits down the first column and along the rows. */
function readSquare(source: ByteCursor, square: Uint16Array): void {
  const head = source.take(3);
  const shift = head[2] >> 2;
  square.fill((head[0] << 8) | head[1]);
  if (shift >= FLAT) return;
  let [bits, bitCount] = [head[2], 2];
  for (let step = 1; step < 16; step++) {
    if (bitCount < 6) [bits, bitCount] = [(bits << 8) | source.uint8(), bitCount + 8];
    bitCount -= 6;
    const at = (step % 4) * 4 + (step >> 2);
    square[at] = square[step < 4 ? at - 4 : at - 1] + ((((bits >> bitCount) & 63) - 32) << shift);
  }
}

export const decompressB44: Decompress = (bytes, { planes }) => {
  const source = new ByteCursor(bytes);
  const square = new Uint16Array(16);
  for (const { type, samples, width, height, isPerceptual } of planes) {
    if (type !== 'half') {
      fillInTurn([samples], source);
      continue;
    }
    for (let top = 0; top < height; top += 4) {
      for (let left = 0; left < width; left += 4) {
        readSquare(source, square);
        for (let i = 0; i < 16; i++) {
          const [x, y] = [left + (i % 4), top + (i >> 2)];
          const half = square[i] & 0x8000 ? square[i] & 0x7fff : ~square[i] & 0xffff;
          if (x < width) samples[y * width + x] = isPerceptual ? floatToHalf(8 * Math.log(halfToFloat(half))) : half;
        }
      }
    }
  }
};
