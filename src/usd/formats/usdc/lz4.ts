// The LZ4 block format, which crates use without its frame.

const MIN_MATCH = 4;
/** A block ends in literals: no match may start in its last 12 bytes, or reach into its last 5. */
const MATCH_START_MARGIN = 12;
const MATCH_END_MARGIN = 5;
const MAX_DISTANCE = 0xffff;
/** Below this, a loop is faster than a call to copy. */
const SHORT_COPY = 32;

/** No block unpacks to more than this many times its size. */
export const MAX_LZ4_RATIO = 255;

/** Unpacks into `out` from `start` on. Gives the end of the output, or -1 if the block is ill-formed or does not fit. */
export function decompressBlock(block: Uint8Array, out: Uint8Array, start: number): number {
  let from = 0;
  let to = start;
  while (from < block.length) {
    const token = block[from++];
    let length = token >> 4;
    if (length === 15)
      do length += block[from];
      while (block[from++] === 255);
    if (!(from + length <= block.length && to + length <= out.length)) return -1;
    if (length < SHORT_COPY) while (length-- > 0) out[to++] = block[from++];
    else {
      out.set(block.subarray(from, from + length), to);
      from += length;
      to += length;
    }
    if (from === block.length) break;

    let source = to - (block[from] | (block[from + 1] << 8));
    from += 2;
    length = (token & 15) + MIN_MATCH;
    if (length === 15 + MIN_MATCH)
      do length += block[from];
      while (block[from++] === 255);
    const end = to + length;
    if (source < start || source === to || !(end <= out.length)) return -1;
    if (length < SHORT_COPY) while (to < end) out[to++] = out[source++];
    // A match may overlap itself, so each round copies all that is there so far.
    while (to < end) {
      const size = Math.min(to - source, end - to);
      out.copyWithin(to, source, source + size);
      to += size;
    }
  }
  return to;
}

export function compressBlock(bytes: Uint8Array): Uint8Array {
  const out = new Uint8Array(bytes.length + Math.ceil(bytes.length / 255) + 16);
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const hashBits = Math.min(16, 33 - Math.clz32(bytes.length));
  const lastSeen = new Int32Array(1 << hashBits).fill(-MAX_DISTANCE - 1);
  let to = 0;
  let literals = 0;

  const writeLongLength = (length: number) => {
    if (length < 15) return;
    for (length -= 15; length >= 255; length -= 255) out[to++] = 255;
    out[to++] = length;
  };
  const writeLiterals = (end: number, matchCode: number) => {
    out[to++] = (Math.min(end - literals, 15) << 4) | Math.min(matchCode, 15);
    writeLongLength(end - literals);
    while (literals < end) out[to++] = bytes[literals++];
  };

  for (let at = 0; at < bytes.length - MATCH_START_MARGIN; ) {
    const word = view.getInt32(at, true);
    const hash = Math.imul(word, 0x9e3779b1) >>> (32 - hashBits);
    const distance = at - lastSeen[hash];
    lastSeen[hash] = at;
    if (distance > MAX_DISTANCE || view.getInt32(at - distance, true) !== word) {
      at++;
      continue;
    }
    let end = at + MIN_MATCH;
    while (end < bytes.length - MATCH_END_MARGIN && bytes[end] === bytes[end - distance]) end++;
    while (at > literals && at > distance && bytes[at - 1] === bytes[at - 1 - distance]) at--;
    writeLiterals(at, end - at - MIN_MATCH);
    out[to++] = distance;
    out[to++] = distance >> 8;
    writeLongLength(end - at - MIN_MATCH);
    at = literals = end;
  }
  writeLiterals(bytes.length, 0);
  return out.subarray(0, to);
}
