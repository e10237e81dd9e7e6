/** Fills the red, green, blue and alpha of four by four pixels from one compressed block. */
export type DecodeSquare = (block: Uint8Array, square: Uint8Array | Float32Array) => void;

/** Reads a block's bits from the lowest. */
export class BlockBits {
  constructor(
    private readonly block: Uint8Array,
    private at = 0,
  ) {}

  /** Up to 16 bits. */
  read(count: number): number {
    const { block, at } = this;
    const window = block[at >> 3] | (block[(at >> 3) + 1] << 8) | (block[(at >> 3) + 2] << 16);
    this.at += count;
    return (window >> (at & 7)) & ((1 << count) - 1);
  }

  /** An index for each pixel. Those of the `anchors` are one bit shorter. */
  readIndices(bitCount: number, anchors: number): number[] {
    const indices: number[] = [];
    for (let pixel = 0; pixel < 16; pixel++) indices.push(this.read(bitCount - ((anchors >> pixel) & 1)));
    return indices;
  }
}

/** Repeats the highest bits below the others, so that the largest value becomes 255. */
export const widen = (value: number, bitCount: number) => (value << (8 - bitCount)) | (value >> (2 * bitCount - 8));

/** BC6H and BC7 step between two ends in 64ths. */
export function blend(from: number, to: number, index: number, bitCount: number): number {
  const weight = Math.round((index * 64) / ((1 << bitCount) - 1));
  return (from * (64 - weight) + to * weight + 32) >> 6;
}
