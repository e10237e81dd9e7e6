import { flattenPrimvar, type Geometry, mapChannels, type PrimvarData } from '../geometry/geometry.ts';
import { type DrawPrim, makeDrawable } from './reading/drawable.ts';
import { applySkinning, areFinite, findSkinning, readPoints, replaceBadPoints } from './reading/read-points.ts';
import { PrimvarReader, repeatOnPoints } from './reading/read-primvars.ts';

export const drawPoints: DrawPrim = (context) => {
  const { reader } = context;
  const points = applySkinning(context, findSkinning(context), readPoints(context));
  const count = Math.floor(points.length / 3);
  if (count === 0) return [];
  const sizes = { constant: 1, uniform: 1, varying: count, vertex: count, faceVarying: count };
  const primvars = new PrimvarReader(context, sizes);
  const material = context.bindMaterial();
  const { constants, varying } = primvars.read(material);
  const onPoints = (primvar: PrimvarData) => {
    const isSingle = sizes[primvar.interpolation] === 1;
    return flattenPrimvar(isSingle ? repeatOnPoints(primvar, count) : primvar).subarray(0, count * primvar.size);
  };

  const geometry: Geometry = {
    primitive: 'points',
    positions: points.subarray(0, count * 3),

    widths: onPoints(primvars.readWidths()),
    primvars: mapChannels(varying, onPoints),
  };
  if (!areFinite(points)) {
    reader.warn('invalid-points', 'Some points are not finite numbers, and are not drawn.');
    const replaced = replaceBadPoints(geometry.positions);
    geometry.positions = replaced.points;
    geometry.widths = geometry.widths?.map((width, point) => (replaced.isBad[point] ? 0 : width));
  }
  return [makeDrawable(geometry, { material, constants })];
};
