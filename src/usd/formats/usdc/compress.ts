import { ByteSink } from '../shared/byte-sink.ts';
import { compressBlock } from './lz4.ts';

/** The size of the compressed data, a zero that stands for one block, and the block. */
export function writeCompressed(sink: ByteSink, { buffer, byteOffset, byteLength }: ArrayBufferView): void {
  const block = compressBlock(new Uint8Array(buffer, byteOffset, byteLength));
  sink.uint64(block.length + 1);
  sink.uint8(0);
  sink.append(block);
}

function commonest<T>(values: Iterable<T>, fallback: T): T {
  const counts = new Map<T, number>();
  let best = fallback;
  let bestCount = 0;
  for (const value of values) {
    const count = (counts.get(value) ?? 0) + 1;
    // Past this many different values, one that is new cannot be common enough to matter.
    if (count > 1 || counts.size < 1 << 16) counts.set(value, count);
    if (count > bestCount) [best, bestCount] = [value, count];
  }
  return best;
}

/** The coding that `decompress.ts` describes. `writeDifference` writes one and gives the code for its width. */
function writeDifferences<T>(
  sink: ByteSink,
  differences: ArrayLike<T>,
  header: ByteSink,
  common: T,
  writeDifference: (rest: ByteSink, difference: T) => number,
): void {
  const codes = new Uint8Array(Math.ceil(differences.length / 4));
  const rest = new ByteSink();
  for (let i = 0; i < differences.length; i++) {
    if (differences[i] !== common) codes[i >> 2] |= writeDifference(rest, differences[i]) << ((i & 3) << 1);
  }
  header.append(codes);
  header.append(rest.written());
  writeCompressed(sink, differences.length > 0 ? header.written() : codes);
}

export function writeCompressedInt32s(sink: ByteSink, values: ArrayLike<number>): void {
  const differences = new Int32Array(values);
  for (let i = differences.length - 1; i > 0; i--) differences[i] -= differences[i - 1];
  const common = commonest(differences, 0);
  const header = new ByteSink();
  header.uint32(common);
  writeDifferences(sink, differences, header, common, (rest, difference) => {
    const code = difference === (difference << 24) >> 24 ? 1 : difference === (difference << 16) >> 16 ? 2 : 3;
    if (code === 1) rest.uint8(difference);
    else if (code === 2) rest.uint16(difference);
    else rest.uint32(difference);
    return code;
  });
}

export function writeCompressedInt64s(sink: ByteSink, values: BigInt64Array | BigUint64Array): void {
  const differences = new BigInt64Array(values);
  for (let i = differences.length - 1; i > 0; i--) differences[i] -= differences[i - 1];
  const common = commonest(differences, 0n);
  const header = new ByteSink();
  header.bigInt64(common);
  writeDifferences(sink, differences, header, common, (rest, difference) => {
    const code =
      difference === BigInt.asIntN(16, difference) ? 1 : difference === BigInt.asIntN(32, difference) ? 2 : 3;
    if (code === 1) rest.uint16(Number(difference));
    else if (code === 2) rest.uint32(Number(difference));
    else rest.bigInt64(difference);
    return code;
  });
}
