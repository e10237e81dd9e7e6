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
  for (let face = 0, corner = 0; face < counts.length; face++) {
    const count = counts[face];
    if (count === 4) {
      if (addQuad(indices, corner, points, normals) < 0) mayFold = true;
    } else if (count >= 3) {
      addPolygon(indices, corner, count, points, normals);
      if (count > 4) mayFold = true;
    }
    corner += count;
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
  // V8 would load and check an element again at each mention.
  const aX = points[a],
    aY = points[a + 1],
    aZ = points[a + 2];
  const bX = points[b],
    bY = points[b + 1],
    bZ = points[b + 2];
  const cX = points[c],
    cY = points[c + 1],
    cZ = points[c + 2];
  const dX = points[d],
    dY = points[d + 1],
    dZ = points[d + 2];
  const abX = bX - aX,
    abY = bY - aY,
    abZ = bZ - aZ;
  const bcX = cX - bX,
    bcY = cY - bY,
    bcZ = cZ - bZ;
  const cdX = dX - cX,
    cdY = dY - cY,
    cdZ = dZ - cZ;
  const daX = aX - dX,
    daY = aY - dY,
    daZ = aZ - dZ;
  const atBx = abY * bcZ - abZ * bcY,
    atBy = abZ * bcX - abX * bcZ,
    atBz = abX * bcY - abY * bcX;
  const atDx = cdY * daZ - cdZ * daY,
    atDy = cdZ * daX - cdX * daZ,
    atDz = cdX * daY - cdY * daX;
  normals[a] += daY * abZ - daZ * abY;
  normals[a + 1] += daZ * abX - daX * abZ;
  normals[a + 2] += daX * abY - daY * abX;
  normals[b] += atBx;
  normals[b + 1] += atBy;
  normals[b + 2] += atBz;
  normals[c] += bcY * cdZ - bcZ * cdY;
  normals[c + 1] += bcZ * cdX - bcX * cdZ;
  normals[c + 2] += bcX * cdY - bcY * cdX;
  normals[d] += atDx;
  normals[d + 1] += atDy;
  normals[d + 2] += atDz;
  return atBx * atDx + atBy * atDy + atBz * atDz;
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
