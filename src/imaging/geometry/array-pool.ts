import { ArrayPool } from '../../usd/gf/index.ts';

/** For the many thousands of small meshes. Its arrays share their buffers, and so must never be transferred. */
const pool = new ArrayPool();

/** Filled with zeros. */
export const allocateFloats = (length: number): Float32Array => pool.allocate(Float32Array, length);

export const allocateMatrix = (): Float64Array => pool.allocate(Float64Array, 16);
