// A typed array with a buffer of its own is slow to make and to free, which adds up over many thousands of small
// meshes. Small ones are cut from shared blocks instead, as Node does for its Buffers. They must never be transferred.

const BLOCK_BYTES = 1 << 15;
const LARGEST_POOLED = BLOCK_BYTES / 8;

let block = new ArrayBuffer(0);
let used = 0;

/** Where `bytes` unused bytes start in `block`. */
function reserve(bytes: number): number {
  if (used + bytes > block.byteLength) {
    block = new ArrayBuffer(BLOCK_BYTES);
    used = 0;
  }
  const start = used;
  used += Math.ceil(bytes / 8) * 8;
  return start;
}

/** Filled with zeros. */
export function allocateFloats(length: number): Float32Array {
  if (length * 4 > LARGEST_POOLED) return new Float32Array(length);
  const start = reserve(length * 4);
  return new Float32Array(block, start, length);
}

export function allocateMatrix(): Float64Array {
  const start = reserve(16 * 8);
  return new Float64Array(block, start, 16);
}
