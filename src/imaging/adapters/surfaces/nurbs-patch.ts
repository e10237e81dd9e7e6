import type { DrawPrim } from '../reading/drawable.ts';
import { readPoints } from '../reading/read-points.ts';
import { drawSurface } from './surface.ts';

/** As in Storm, the control hull stands in for the patch, as a Catmull-Clark mesh. */
export const drawNurbsPatch: DrawPrim = (context) => {
  const { reader, cache } = context;
  const columns = reader.number('uVertexCount');
  const rows = reader.number('vVertexCount');
  const pointCount = reader.floats('points').length / 3;
  if (columns < 2 || rows < 2 || columns * rows > pointCount) {
    reader.warn('invalid-topology', `A patch of ${columns} by ${rows} cannot be made of ${pointCount} points.`);
    return [];
  }
  const grid = cache.share(makeGrid, [columns, rows], () => makeGrid(columns, rows));
  return drawSurface(context, { ...grid, scheme: 'catmullClark', subsets: [], readPoints });
};

function makeGrid(columns: number, rows: number) {
  const counts = new Int32Array((columns - 1) * (rows - 1)).fill(4);
  const indices = new Int32Array(counts.length * 4);
  for (let face = 0; face < counts.length; face++) {
    const point = face + Math.floor(face / (columns - 1));
    indices.set([point, point + 1, point + columns + 1, point + columns], face * 4);
  }
  return { counts, indices };
}
