import { allocateFloats } from './array-pool.ts';
import type { Faces } from './triangulate.ts';

/**
 * Storm's smooth normals: at each point, the sum over its corners of (next - point) x (previous - point),
 * so that larger corners weigh more. They are of unit length, since they are blended across faces.
 */
export function computeSmoothNormals(faces: Faces, points: Float32Array): Float32Array {
  const normals = allocateFloats(points.length);
  addCornerNormals(faces.counts, faces.indices, points, normals);
  normalize(normals, faces.leftHanded ? -1 : 1);
  return normals;
}

function addCornerNormals(counts: Int32Array, indices: Int32Array, points: Float32Array, normals: Float32Array): void {
  for (let face = 0, corner = 0; face < counts.length; corner += counts[face++]) {
    const count = counts[face];
    if (count < 3) continue;
    const before = indices[corner + count - 2] * 3;
    let here = indices[corner + count - 1] * 3;
    let inX = points[here] - points[before];
    let inY = points[here + 1] - points[before + 1];
    let inZ = points[here + 2] - points[before + 2];
    for (let k = 0; k < count; k++) {
      const next = indices[corner + k] * 3;
      const outX = points[next] - points[here];
      const outY = points[next + 1] - points[here + 1];
      const outZ = points[next + 2] - points[here + 2];
      normals[here] += inY * outZ - inZ * outY;
      normals[here + 1] += inZ * outX - inX * outZ;
      normals[here + 2] += inX * outY - inY * outX;
      inX = outX;
      inY = outY;
      inZ = outZ;
      here = next;
    }
  }
}

function normalize(vectors: Float32Array, sign: number): void {
  for (let at = 0; at < vectors.length; at += 3) {
    const x = vectors[at];
    const y = vectors[at + 1];
    const z = vectors[at + 2];
    const scale = sign / (Math.sqrt(x * x + y * y + z * z) || 1);
    vectors[at] = x * scale;
    vectors[at + 1] = y * scale;
    vectors[at + 2] = z * scale;
  }
}
