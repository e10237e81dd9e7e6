import { getSubsets } from '../../../usd/schema/index.ts';
import type { DrawContext, DrawPrim } from '../reading/drawable.ts';
import { readPoints } from '../reading/read-points.ts';
import { areInRange } from '../reading/read-primvars.ts';
import { readSubdivisionTags } from './read-topology.ts';
import { drawSurface, type MaterialSubset } from './surface.ts';

export const drawMesh: DrawPrim = (context) => {
  const { reader } = context;
  const counts = reader.ints('faceVertexCounts');
  const scheme = reader.token('subdivisionScheme');
  return drawSurface(context, {
    counts,
    indices: reader.ints('faceVertexIndices'),
    holeIndices: reader.ints('holeIndices'),
    scheme,
    tags: context.refineLevel > 0 && scheme !== 'none' ? readSubdivisionTags(reader) : undefined,
    subsets: readSubsets(context, counts.length),
    readPoints,
  });
};

/** A subset that binds nothing itself inherits the mesh's material, and so is no piece of its own. */
function readSubsets(context: DrawContext, faceCount: number): MaterialSubset[] {
  const { reader } = context;
  const subsets: MaterialSubset[] = [];
  for (const subset of getSubsets(reader.prim, { elementType: 'face' })) {
    const material = context.bindMaterial(subset);
    if (!material || material.id === context.bindMaterial()?.id) continue;
    const faces = reader.ints('indices', subset);
    if (!areInRange(faces, faceCount)) {
      reader.warn('invalid-topology', `The subset "${subset.name}" names faces outside the mesh's ${faceCount}.`);
    }
    subsets.push({ faces, material });
  }
  return subsets;
}
