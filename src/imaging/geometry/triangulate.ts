import earcut, { deviation } from 'earcut';

/** How thick a face may be, for the side of a square of its area, and still count as flat. */
const MOST_WARP = 0.5;

/** Polygons, as a Mesh gives them. */
export interface Faces {
  counts: Int32Array;
  indices: Int32Array;
  leftHanded: boolean;
  /** A byte a face: not 0 for those that are left out. */
  holes?: Uint8Array;
  /** Where it is known already. */
  triangleCount?: number;
}

/** A face of n corners becomes n - 2 triangles, in the order of the faces. */
export interface Triangles {
  indices: Uint32Array;
  /** See `DrawGroup.edges`. */
  edges: Uint8Array;
}

export function countFaceTriangles(faces: Faces, face: number): number {
  return faces.counts[face] < 3 || faces.holes?.[face] ? 0 : faces.counts[face] - 2;
}

function countTriangles(faces: Faces): number {
  let total = 0;
  for (let face = 0; face < faces.counts.length; face++) total += countFaceTriangles(faces, face);
  return total;
}

/** Splits each face into a fan from its first corner. `vertices` says which drawn vertex each corner is. */
export function triangulateFans(faces: Faces, vertices: Int32Array): Triangles {
  const edges = new Uint8Array(faces.triangleCount ?? countTriangles(faces));
  const indices = new Uint32Array(edges.length * 3);
  writeFans(faces, vertices, indices, edges);
  return { indices, edges };
}

function writeFans(
  { counts, leftHanded, holes }: Faces,
  vertices: Int32Array,
  indices: Uint32Array,
  edges: Uint8Array,
) {
  const second = leftHanded ? 2 : 1;
  const firstEdge = leftHanded ? 4 : 1;
  for (let face = 0, corner = 0, triangle = 0; face < counts.length; corner += counts[face++]) {
    if (counts[face] < 3 || holes?.[face]) continue;
    const apex = vertices[corner];
    // Most faces are quads, which are quicker without a loop.
    if (counts[face] === 4) {
      const at = triangle * 3;
      const far = vertices[corner + 2];
      indices[at] = apex;
      indices[at + second] = vertices[corner + 1];
      indices[at + 3 - second] = far;
      indices[at + 3] = apex;
      indices[at + 3 + second] = far;
      indices[at + 6 - second] = vertices[corner + 3];
      edges[triangle++] = 2 | firstEdge;
      edges[triangle++] = 2 | (5 - firstEdge);
      continue;
    }
    const end = corner + counts[face];
    let previous = vertices[corner + 1];
    let outline = 2 | firstEdge;
    for (let next = corner + 2; next < end; next++, triangle++) {
      const at = triangle * 3;
      indices[at] = apex;
      indices[at + second] = previous;
      previous = vertices[next];
      indices[at + 3 - second] = previous;
      edges[triangle] = next === end - 1 ? outline | (5 - firstEdge) : outline;
      outline = 2;
    }
  }
}

/** Fills properly the faces whose fan folds over itself. Returns `fans` itself if there are none. */
export function mendConcaveFaces(faces: Faces, vertices: Int32Array, points: Float32Array, fans: Triangles): Triangles {
  const { counts, indices } = faces;
  let mended = fans;
  for (let face = 0, corner = 0, triangle = 0; face < counts.length; corner += counts[face++]) {
    const count = countFaceTriangles(faces, face);
    const folds = count > 1 && fanFolds(points, indices, corner, count);
    const corners = folds && clipEars(points, indices.subarray(corner, corner + count + 2), faces.leftHanded);
    if (corners) {
      if (mended === fans) mended = { indices: fans.indices.slice(), edges: fans.edges.slice() };
      writeFace(mended, triangle, corners, vertices.subarray(corner, corner + count + 2));
    }
    triangle += count;
  }
  return mended;
}

/** Whether a triangle of the fan faces away from the sum of those before it. */
function fanFolds(points: Float32Array, indices: Int32Array, corner: number, triangles: number): boolean {
  const apex = indices[corner] * 3;
  const first = indices[corner + 1] * 3;
  let ax = points[first] - points[apex];
  let ay = points[first + 1] - points[apex + 1];
  let az = points[first + 2] - points[apex + 2];
  let sumX = 0;
  let sumY = 0;
  let sumZ = 0;
  for (let k = 0; k < triangles; k++) {
    const next = indices[corner + k + 2] * 3;
    const bx = points[next] - points[apex];
    const by = points[next + 1] - points[apex + 1];
    const bz = points[next + 2] - points[apex + 2];
    const x = ay * bz - az * by;
    const y = az * bx - ax * bz;
    const z = ax * by - ay * bx;
    if (x * sumX + y * sumY + z * sumZ < 0) return true;
    sumX += x;
    sumY += y;
    sumZ += z;
    ax = bx;
    ay = by;
    az = bz;
  }
  return false;
}

/**
 * Triangles as corner numbers within the face, found in the axis plane where the face is largest.
 * Nothing for a face that crosses itself there, or is far from flat: it has no clear inside, and keeps Storm's fan.
 */
function clipEars(points: Float32Array, face: Int32Array, leftHanded: boolean): number[] | undefined {
  const planes = [0, 1, 2].map((axis) => {
    const flat = [...face].flatMap((point) => [points[point * 3 + axis], points[point * 3 + ((axis + 1) % 3)]]);
    return { flat, area: signedArea(flat, [...face.keys()]) };
  });
  const { flat, area } = planes.reduce((best, plane) => (Math.abs(plane.area) > Math.abs(best.area) ? plane : best));
  if (!isNearlyFlat(points, face, [planes[1].area, planes[2].area, planes[0].area])) return undefined;
  const corners = earcut(flat);
  if (!(deviation(flat, [], 2, corners) < 1e-4)) return undefined;
  for (let at = 0; at < corners.length; at += 3) {
    const followsFace = signedArea(flat, corners.slice(at, at + 3)) * area > 0;
    if (followsFace === leftHanded) [corners[at + 1], corners[at + 2]] = [corners[at + 2], corners[at + 1]];
  }
  return corners;
}

/** `normal` is twice the face's area in length. */
function isNearlyFlat(points: Float32Array, face: Int32Array, normal: number[]): boolean {
  const heights = [...face].map((point) =>
    normal.reduce((sum, part, axis) => sum + part * points[point * 3 + axis], 0),
  );
  const spread = heights.reduce((a, b) => Math.max(a, b)) - heights.reduce((a, b) => Math.min(a, b));
  const length = Math.hypot(...normal);
  return spread / length <= MOST_WARP * Math.sqrt(length / 2);
}

function signedArea(flat: number[], loop: number[]): number {
  return loop.reduce((sum, from, i) => {
    const to = loop[(i + 1) % loop.length];
    return sum + flat[from * 2] * flat[to * 2 + 1] - flat[to * 2] * flat[from * 2 + 1];
  }, 0);
}

/** Collinear corners make for fewer triangles than the fan had. The rest collapse. */
function writeFace(target: Triangles, firstTriangle: number, corners: number[], vertices: Int32Array): void {
  for (let triangle = 0; triangle < vertices.length - 2; triangle++) {
    let edges = 0;
    for (let k = 0; k < 3; k++) {
      const from = corners[triangle * 3 + k] ?? 0;
      const step = Math.abs(from - (corners[triangle * 3 + ((k + 1) % 3)] ?? 0));
      if (step === 1 || step === vertices.length - 1) edges |= 1 << k;
      target.indices[(firstTriangle + triangle) * 3 + k] = vertices[from];
    }
    target.edges[firstTriangle + triangle] = edges;
  }
}
