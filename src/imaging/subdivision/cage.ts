import type { Edges } from './edges.ts';

/** From this sharpness on, a crease or corner never softens. */
export const INFINITELY_SHARP = 10;

/** One level of a subdivision surface. Every face has three corners or more. */
export interface Cage {
  pointCount: number;
  counts: Int32Array;
  indices: Int32Array;
  /** For each corner, the sharpness of its edge. */
  edgeSharpness: Float32Array;
  pointSharpness: Float32Array;
}

export interface SubdivisionRules {
  /** Triangles are split in four, as Loop does, instead of every face into quads. */
  triangles: boolean;
  /** New points are unweighted averages, and old ones stay. */
  linear: boolean;
  /** Catmull-Clark's `smooth` rule for the edges of triangles. */
  smoothTriangles: boolean;
}

export function soften(sharpness: number): number {
  return sharpness >= INFINITELY_SHARP ? sharpness : Math.max(sharpness - 1, 0);
}

/** The sharpness of each edge. Boundaries and non-manifold edges are infinitely sharp. */
export function listEdgeSharpness(cage: Cage, edges: Edges): Float32Array {
  const sharpness = new Float32Array(edges.count);
  for (let edge = 0; edge < edges.count; edge++) {
    sharpness[edge] = edges.open[edge] ? INFINITELY_SHARP : cage.edgeSharpness[edges.corners[edge * 2]];
  }
  return sharpness;
}

/**
 * The next level's faces. Its points are those of the faces (not for Loop), of the edges, and the old points, in that
 * order. The order of the new corners depends only on `counts`, so face-varying data stays in step with the points.
 */
export function splitFaces(cage: Cage, edges: Edges, triangles: boolean): Cage {
  const firstEdge = triangles ? 0 : cage.counts.length;
  const firstPoint = firstEdge + edges.count;
  const indices = new Int32Array(cage.indices.length * 4);
  const edgeSharpness = new Float32Array(indices.length);
  const sides = triangles ? 3 : 4;
  for (let face = 0, first = 0, at = 0; face < cage.counts.length; first += cage.counts[face++]) {
    const count = cage.counts[face];
    for (let k = 0; k < count; k++, at += sides) {
      const previous = first + ((k + count - 1) % count);
      // A quad's children keep its orientation, which decides the diagonal along which they are drawn.
      const turn = count === 4 ? k : 0;
      const last = at + ((turn + sides - 1) % sides);
      indices[at + turn] = firstPoint + cage.indices[first + k];
      indices[at + ((turn + 1) % sides)] = firstEdge + edges.ofCorner[first + k];
      if (!triangles) indices[at + ((turn + 2) % sides)] = face;
      indices[last] = firstEdge + edges.ofCorner[previous];
      edgeSharpness[at + turn] = soften(cage.edgeSharpness[first + k]);
      edgeSharpness[last] = soften(cage.edgeSharpness[previous]);
    }
    if (triangles) for (let k = 0; k < 3; k++) indices[at++] = edges.ofCorner[first + k];
  }
  const pointSharpness = new Float32Array(firstPoint + cage.pointCount);
  pointSharpness.set(cage.pointSharpness.map(soften), firstPoint);
  const counts = new Int32Array(indices.length / sides).fill(sides);
  return { pointCount: pointSharpness.length, counts, indices, edgeSharpness, pointSharpness };
}
