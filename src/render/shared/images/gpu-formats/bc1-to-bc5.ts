import { BlockBits, type DecodeSquare, widen } from './square.ts';

type Square = Parameters<DecodeSquare>[1];

/** In BC1, ends in rising order give three colours and a clear black. */
function readColors(bits: BlockBits, square: Square, mayBeClear: boolean): void {
  const [first, second] = [bits.read(16), bits.read(16)];
  const [from, to] = [first, second].map((end) => [widen(end >> 11, 5), widen((end >> 5) & 63, 6), widen(end & 31, 5)]);
  const weights = mayBeClear && first <= second ? [0, 1, 1 / 2] : [0, 1, 1 / 3, 2 / 3];
  for (let at = 0; at < 64; at += 4) {
    const weight = weights[bits.read(2)];
    if (weight === undefined) square.fill(0, at, at + 4);
    else {
      for (let i = 0; i < 3; i++) square[at + i] = Math.round(from[i] + (to[i] - from[i]) * weight);
      square[at + 3] = 255;
    }
  }
}

/** Eight steps between two ends or, if those are in rising order, six and the two extremes. */
function readChannel(bits: BlockBits, square: Square, component: number, isSigned: boolean): void {
  const [from, to] = [bits.read(8), bits.read(8)].map((end) => (isSigned ? end ^ 0x80 : end));
  const steps = from > to ? 7 : 5;
  for (let at = component; at < 64; at += 4) {
    const index = bits.read(3);
    const weight = index < 2 ? index : (index - 1) / steps;
    square[at] = index > steps ? (index - 6) * 255 : Math.round(from + (to - from) * weight);
  }
}

export const decodeBc1: DecodeSquare = (block, square) => readColors(new BlockBits(block), square, true);

export const decodeBc2: DecodeSquare = (block, square) => {
  readColors(new BlockBits(block, 64), square, false);
  const bits = new BlockBits(block);
  for (let at = 3; at < 64; at += 4) square[at] = widen(bits.read(4), 4);
};

export const decodeBc3: DecodeSquare = (block, square) => {
  readColors(new BlockBits(block, 64), square, false);
  readChannel(new BlockBits(block), square, 3, false);
};

/** Grey. Signed values are moved into the range from 0 to 1, here and in BC5. */
export const bc4Decoder =
  (isSigned: boolean): DecodeSquare =>
  (block, square) => {
    readChannel(new BlockBits(block), square, 0, isSigned);
    for (let at = 0; at < 64; at += 4) square.fill(square[at], at, at + 3)[at + 3] = 255;
  };

/** Two channels hold a normal map, so blue is the height that makes the normal one unit long. */
export const bc5Decoder =
  (isSigned: boolean): DecodeSquare =>
  (block, square) => {
    const bits = new BlockBits(block);
    readChannel(bits, square, 0, isSigned);
    readChannel(bits, square, 1, isSigned);
    for (let at = 0; at < 64; at += 4) {
      const [x, y] = [square[at] / 127.5 - 1, square[at + 1] / 127.5 - 1];
      square[at + 2] = Math.round((Math.sqrt(Math.max(0, 1 - x * x - y * y)) + 1) * 127.5);
      square[at + 3] = 255;
    }
  };
