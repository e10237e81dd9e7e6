import type { DrawGroup } from '../batch/draw-group.ts';
import type { Geometry } from '../geometry/geometry.ts';

/** The arrays of a shape that have floats for each vertex, and may change while its topology stays. */
export const VERTEX_ARRAYS = ['positions', 'normals', 'widths', 'tangents'] as const;
export type VertexArray = (typeof VERTEX_ARRAYS)[number];

/** The arrays end to end, in a new one. */
export function concatenate<T extends Float32Array | Uint8Array>(
  Type: new (length: number) => T,
  arrays: (T | undefined)[],
): T {
  const joined = new Type(arrays.reduce((sum, array) => sum + (array?.length ?? 0), 0));
  let at = 0;
  for (const array of arrays) {
    if (array) joined.set(array, at);
    at += array?.length ?? 0;
  }
  return joined;
}

export function mergeVertexArray(shapes: readonly Geometry[], name: VertexArray): Float32Array {
  return concatenate(
    Float32Array,
    shapes.map((shape) => shape[name]),
  );
}

/** The arrays that never change during a group's life. */
export function mergeTopology(shapes: readonly Geometry[]): Pick<DrawGroup, 'indices' | 'edges' | 'shapeIds'> {
  const [first] = shapes;
  if (shapes.length === 1) return { indices: first.indices?.slice(), edges: first.edges?.slice() };
  const indices = new Uint32Array(shapes.reduce((sum, shape) => sum + (shape.indices?.length ?? 0), 0));
  const shapeIds = new Float32Array(shapes.reduce((sum, shape) => sum + shape.positions.length / 3, 0));
  for (let id = 0, vertex = 0, at = 0; id < shapes.length; id++) {
    const shape = shapes[id];
    if (shape.indices) at = appendIndices(indices, at, shape.indices, vertex);
    shapeIds.fill(id, vertex, vertex + shape.positions.length / 3);
    vertex += shape.positions.length / 3;
  }
  return {
    indices,
    shapeIds,
    edges:
      first.edges &&
      concatenate(
        Uint8Array,
        shapes.map((shape) => shape.edges),
      ),
  };
}

function appendIndices(target: Uint32Array, at: number, indices: Uint32Array, firstVertex: number): number {
  for (let i = 0; i < indices.length; i++) target[at + i] = indices[i] + firstVertex;
  return at + indices.length;
}
