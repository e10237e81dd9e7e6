import { anchorsOf, subsetOf } from './partitions.ts';
import { BlockBits, blend, type DecodeSquare, widen } from './square.ts';

/** The number of subsets, and then the bits of each field. `low` is a last bit for each end, or for each subset. */
const MODES = [
  { subsets: 3, partition: 4, color: 4, low: 'end', index: 3 },
  { subsets: 2, partition: 6, color: 6, low: 'subset', index: 3 },
  { subsets: 3, partition: 6, color: 5, index: 2 },
  { subsets: 2, partition: 6, color: 7, low: 'end', index: 2 },
  { subsets: 1, rotation: 2, swap: 1, color: 5, alpha: 6, index: 2, secondIndex: 3 },
  { subsets: 1, rotation: 2, color: 7, alpha: 8, index: 2, secondIndex: 2 },
  { subsets: 1, color: 7, alpha: 7, low: 'end', index: 4 },
  { subsets: 2, partition: 6, color: 5, alpha: 5, low: 'end', index: 2 },
];

/** For each of red, green, blue and alpha: two bytes for each subset. */
function readEnds(bits: BlockBits, { subsets, color, alpha = 0, low }: (typeof MODES)[number]): number[][] {
  const sizes = [color, color, color, alpha];
  const ends = sizes.map((size) => new Array<number>(2 * subsets).fill(0).map(() => bits.read(size)));
  const lows: number[] = [];
  for (let end = 0; low && end < 2 * subsets; end++)
    lows.push(low === 'subset' && end % 2 ? lows[end - 1] : bits.read(1));
  return sizes.map((size, component) =>
    ends[component].map((value, end) => {
      if (size === 0) return 255;
      return low ? widen(2 * value + lows[end], size + 1) : widen(value, size);
    }),
  );
}

export const decodeBc7: DecodeSquare = (block, square) => {
  const modeNumber = 31 - Math.clz32(block[0] & -block[0]);
  const mode = MODES[modeNumber];
  if (!mode) return void square.fill(0);
  const bits = new BlockBits(block, modeNumber + 1);
  const [partition, rotation, swap] = [mode.partition, mode.rotation, mode.swap].map((size) => bits.read(size ?? 0));
  const ends = readEnds(bits, mode);
  const readSet = (size: number) => ({ size, indices: bits.readIndices(size, anchorsOf(mode.subsets, partition)) });
  const first = readSet(mode.index);
  const second = mode.secondIndex ? readSet(mode.secondIndex) : first;
  for (let component = 0; component < 4; component++) {
    const { size, indices } = (component === 3) === (swap === 0) ? second : first;
    // A rotation trades alpha for one of the colours.
    const place = component === 3 ? (rotation + 3) % 4 : component === rotation - 1 ? 3 : component;
    for (let pixel = 0; pixel < 16; pixel++) {
      const end = 2 * subsetOf(mode.subsets, partition, pixel);
      square[4 * pixel + place] = blend(ends[component][end], ends[component][end + 1], indices[pixel], size);
    }
  }
};
