import { allocateFloats } from './array-pool.ts';
import type { Faces } from './triangulate.ts';

export interface SmoothNormals {
  normals: Float32Array;
  /** False if no face can need `mendConcaveFaces`. For quads the corners tell that at almost no cost. */
  mayFold: boolean;
}

/**
 * Storm's smooth normals: at each point, the sum over its corners of (next - point) x (previous - point),
 * so that larger corners weigh more. They are of unit length, since they are blended across faces.
 */
export function computeSmoothNormals({ counts, indices, leftHanded }: Faces, points: Float32Array): SmoothNormals {
  const normals = allocateFloats(points.length);
  let mayFold = false;
  for (let face = 0, corner = 0; face < counts.length; corner += counts[face++]) {
    const count = counts[face];
    if (count === 4) {
      if (addQuad(indices, corner, points, normals) < 0) mayFold = true;
    } else if (count >= 3) {
      addPolygon(indices, corner, count, points, normals);
      if (count > 4) mayFold = true;
    }
  }
  normalize(normals, leftHanded ? -1 : 1);
  return { normals, mayFold };
}

/** Gives a negative number if the two triangles of the quad's fan face apart. */
function addQuad(indices: Int32Array, corner: number, points: Float32Array, normals: Float32Array): number {
  const a = indices[corner] * 3,
    b = indices[corner + 1] * 3,
    c = indices[corner + 2] * 3,
    d = indices[corner + 3] * 3;
  const abX = points[b] - points[a],
    abY = points[b + 1] - points[a + 1],
    abZ = points[b + 2] - points[a + 2];
  const bcX = points[c] - points[b],
    bcY = points[c + 1] - points[b + 1],
    bcZ = points[c + 2] - points[b + 2];
  const cdX = points[d] - points[c],
    cdY = points[d + 1] - points[c + 1],
    cdZ = points[d + 2] - points[c + 2];
  const daX = points[a] - points[d],
    daY = points[a + 1] - points[d + 1],
    daZ = points[a + 2] - points[d + 2];
  const bX = abY * bcZ - abZ * bcY,
    bY = abZ * bcX - abX * bcZ,
    bZ = abX * bcY - abY * bcX;
  const dX = cdY * daZ - cdZ * daY,
    dY = cdZ * daX - cdX * daZ,
    dZ = cdX * daY - cdY * daX;
  normals[a] += daY * abZ - daZ * abY;
  normals[a + 1] += daZ * abX - daX * abZ;
  normals[a + 2] += daX * abY - daY * abX;
  normals[b] += bX;
  normals[b + 1] += bY;
  normals[b + 2] += bZ;
  normals[c] += bcY * cdZ - bcZ * cdY;
  normals[c + 1] += bcZ * cdX - bcX * cdZ;
  normals[c + 2] += bcX * cdY - bcY * cdX;
  normals[d] += dX;
  normals[d + 1] += dY;
  normals[d + 2] += dZ;
  return bX * dX + bY * dY + bZ * dZ;
}

function addPolygon(indices: Int32Array, corner: number, count: number, points: Float32Array, normals: Float32Array) {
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
