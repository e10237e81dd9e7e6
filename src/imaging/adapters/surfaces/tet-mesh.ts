import type { DrawPrim } from '../reading/drawable.ts';
import { readPoints } from '../reading/read-points.ts';
import { drawSurface } from './surface.ts';

/** The corners of a tetrahedron's faces, anticlockwise from outside. */
const TET_FACES = [
  [1, 2, 3],
  [0, 3, 2],
  [0, 1, 3],
  [0, 2, 1],
];

/** Draws the authored surface faces, or else the faces that only one tetrahedron has. */
export const drawTetMesh: DrawPrim = (context) => {
  const { reader, cache } = context;
  const authored = reader.ints('surfaceFaceVertexIndices');
  const source = authored.length > 0 ? authored : reader.ints('tetVertexIndices');
  const faces = cache.share(source, [drawTetMesh], () => {
    const indices = source === authored ? authored : findSurface(source);
    return { indices, counts: new Int32Array(indices.length / 3).fill(3) };
  });
  return drawSurface(context, { ...faces, scheme: 'catmullClark', subsets: [], readPoints });
};

function findSurface(tets: Int32Array): Int32Array {
  const unshared = new Map<string, number[]>();
  for (let first = 0; first + 4 <= tets.length; first += 4) {
    for (const corners of TET_FACES) {
      const face = corners.map((corner) => tets[first + corner]);
      const key = face.toSorted((a, b) => a - b).join();
      if (!unshared.delete(key)) unshared.set(key, face);
    }
  }
  return Int32Array.from([...unshared.values()].flat());
}
