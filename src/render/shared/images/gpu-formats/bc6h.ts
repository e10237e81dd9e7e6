import { halfToFloat } from '../../../../usd/gf/index.ts';
import { anchorsOf, subsetOf } from './partitions.ts';
import { BlockBits, blend, type DecodeSquare } from './square.ts';

/**
 * By mode: where the bits of the ends lie. `g2:4` is bit 4 of the green of end 2, and `r0:0-9` is ten bits in turn.
 * Ends with fewer bits than the first are differences from it.
 */
const LAYOUTS = {
  0: 'g2:4 b2:4 b3:4 r0:0-9 g0:0-9 b0:0-9 r1:0-4 g3:4 g2:0-3 g1:0-4 b3:0 g3:0-3 b1:0-4 b3:1 b2:0-3 r2:0-4 b3:2 r3:0-4 b3:3',
  1: 'g2:5 g3:4-5 r0:0-6 b3:0-1 b2:4 g0:0-6 b2:5 b3:2 g2:4 b0:0-6 b3:3 b3:5-4 r1:0-5 g2:0-3 g1:0-5 g3:0-3 b1:0-5 b2:0-3 r2:0-5 r3:0-5',
  2: 'r0:0-9 g0:0-9 b0:0-9 r1:0-4 r0:10 g2:0-3 g1:0-3 g0:10 b3:0 g3:0-3 b1:0-3 b0:10 b3:1 b2:0-3 r2:0-4 b3:2 r3:0-4 b3:3',
  6: 'r0:0-9 g0:0-9 b0:0-9 r1:0-3 r0:10 g3:4 g2:0-3 g1:0-4 g0:10 g3:0-3 b1:0-3 b0:10 b3:1 b2:0-3 r2:0-3 b3:0 b3:2 r3:0-3 g2:4 b3:3',
  10: 'r0:0-9 g0:0-9 b0:0-9 r1:0-3 r0:10 b2:4 g2:0-3 g1:0-3 g0:10 b3:0 g3:0-3 b1:0-4 b0:10 b2:0-3 r2:0-3 b3:1-2 r3:0-3 b3:4-3',
  14: 'r0:0-8 b2:4 g0:0-8 g2:4 b0:0-8 b3:4 r1:0-4 g3:4 g2:0-3 g1:0-4 b3:0 g3:0-3 b1:0-4 b3:1 b2:0-3 r2:0-4 b3:2 r3:0-4 b3:3',
  18: 'r0:0-7 g3:4 b2:4 g0:0-7 b3:2 g2:4 b0:0-7 b3:3-4 r1:0-5 g2:0-3 g1:0-4 b3:0 g3:0-3 b1:0-4 b3:1 b2:0-3 r2:0-5 r3:0-5',
  22: 'r0:0-7 b3:0 b2:4 g0:0-7 g2:5-4 b0:0-7 g3:5 b3:4 r1:0-4 g3:4 g2:0-3 g1:0-5 g3:0-3 b1:0-4 b3:1 b2:0-3 r2:0-4 b3:2 r3:0-4 b3:3',
  26: 'r0:0-7 b3:1 b2:4 g0:0-7 b2:5 g2:4 b0:0-7 b3:5-4 r1:0-4 g3:4 g2:0-3 g1:0-4 b3:0 g3:0-3 b1:0-5 b2:0-3 r2:0-4 b3:2 r3:0-4 b3:3',
  30: 'r0:0-5 g3:4 b3:0-1 b2:4 g0:0-5 g2:5 b2:5 b3:2 g2:4 b0:0-5 g3:5 b3:3 b3:5-4 r1:0-5 g2:0-3 g1:0-5 g3:0-3 b1:0-5 b2:0-3 r2:0-5 r3:0-5',
  3: 'r0:0-9 g0:0-9 b0:0-9 r1:0-9 g1:0-9 b1:0-9',
  7: 'r0:0-9 g0:0-9 b0:0-9 r1:0-8 r0:10 g1:0-8 g0:10 b1:0-8 b0:10',
  11: 'r0:0-9 g0:0-9 b0:0-9 r1:0-7 r0:11-10 g1:0-7 g0:11-10 b1:0-7 b0:11-10',
  15: 'r0:0-9 g0:0-9 b0:0-9 r1:0-3 r0:15-10 g1:0-3 g0:15-10 b1:0-3 b0:15-10',
};

/** A field is three times the end, plus the component. */
function parseLayout(layout: string) {
  const places: [field: number, bit: number][] = [];
  const sizes: number[] = [];
  for (const run of layout.split(' ')) {
    const field = 3 * Number(run[1]) + 'rgb'.indexOf(run[0]);
    const [first, last = first] = run.slice(3).split('-').map(Number);
    for (let i = 0; i <= Math.abs(last - first); i++) places.push([field, first + i * Math.sign(last - first)]);
    sizes[field] = Math.max(sizes[field] ?? 0, first + 1, last + 1);
  }
  return { places, sizes };
}

const MODES = new Map(Object.entries(LAYOUTS).map(([mode, layout]) => [Number(mode), parseLayout(layout)]));

const withSign = (value: number, size: number) => (value << (32 - size)) >> (32 - size);

/** Spreads a value of `size` bits over 16. */
function stretch(value: number, size: number, isSigned: boolean): number {
  const [bits, range] = isSigned ? [size - 1, 0x8000] : [size, 0x10000];
  const magnitude = Math.abs(value);
  if (size === 16 || magnitude === 0) return value;
  return Math.sign(value) * (magnitude >= (1 << bits) - 1 ? range - 1 : (magnitude * range + range / 2) >>> bits);
}

export const bc6hDecoder =
  (isSigned: boolean): DecodeSquare =>
  (block, square) => {
    const bits = new BlockBits(block);
    const mode = MODES.get(bits.read(block[0] & 2 ? 5 : 2));
    for (let at = 0; at < 64; at++) square[at] = at % 4 === 3 ? 1 : 0;
    if (!mode) return;
    const { places, sizes } = mode;
    const fields = sizes.map(() => 0);
    for (const [field, bit] of places) fields[field] |= bits.read(1) << bit;
    const [size] = sizes;
    const ends = fields.map((stored, field) => {
      const value =
        sizes[field] < size ? (fields[field % 3] + withSign(stored, sizes[field])) & ((1 << size) - 1) : stored;
      return stretch(isSigned ? withSign(value, size) : value, size, isSigned);
    });
    const subsets = fields.length / 6;
    const [partition, indexSize] = subsets === 2 ? [bits.read(5), 3] : [0, 4];
    const indices = bits.readIndices(indexSize, anchorsOf(subsets, partition));
    for (let pixel = 0; pixel < 16; pixel++) {
      for (let component = 0; component < 3; component++) {
        const from = 6 * subsetOf(subsets, partition, pixel) + component;
        const value = blend(ends[from], ends[from + 3], indices[pixel], indexSize);
        square[4 * pixel + component] = Math.sign(value) * halfToFloat((Math.abs(value) * 31) >> (isSigned ? 5 : 6));
      }
    }
  };
