import {
  makeCapsule,
  makeCone,
  makeCube,
  makeCylinder,
  makePlane,
  makeSphere,
  type Polygons,
} from '../../geometry/implicit-shapes.ts';
import type { DrawPrim } from '../reading/drawable.ts';
import type { PrimAdapter } from '../reading/prim-adapter.ts';
import type { PrimReader } from '../reading/prim-reader.ts';
import { drawSurface } from './surface.ts';

/** An adapter for the shape that `make` builds from the parameters that `read` finds. */
function implicit<Parameters extends unknown[]>(
  schema: string,
  scheme: string,
  make: (...parameters: Parameters) => Polygons,
  read: (reader: PrimReader) => [...Parameters],
): PrimAdapter {
  const draw: DrawPrim = (context) => {
    const parameters = read(context.reader);
    const { counts, indices, points } = context.cache.share(make, parameters, () => make(...parameters));
    return drawSurface(context, { counts, indices, scheme, subsets: [], readPoints: () => points });
  };
  return { schema, draw };
}

const readAxis = (reader: PrimReader) => reader.token('axis');

/** The older schemas have one radius, and their successors one for each end. */
function readTube(hasTwoRadii: boolean) {
  return (reader: PrimReader): [number, number, number, string] => [
    reader.number(hasTwoRadii ? 'radiusBottom' : 'radius'),
    reader.number(hasTwoRadii ? 'radiusTop' : 'radius'),
    reader.number('height'),
    readAxis(reader),
  ];
}

export const IMPLICIT_ADAPTERS: PrimAdapter[] = [
  implicit('Cube', 'bilinear', makeCube, (reader) => [reader.number('size')]),
  implicit('Sphere', 'catmullClark', makeSphere, (reader) => [reader.number('radius')]),
  implicit('Cylinder', 'catmullClark', makeCylinder, readTube(false)),
  implicit('Cylinder_1', 'catmullClark', makeCylinder, readTube(true)),
  implicit('Capsule', 'catmullClark', makeCapsule, readTube(false)),
  implicit('Capsule_1', 'catmullClark', makeCapsule, readTube(true)),
  implicit('Cone', 'catmullClark', makeCone, (r) => [r.number('radius'), r.number('height'), readAxis(r)]),
  implicit('Plane', 'bilinear', makePlane, (r) => [r.number('width'), r.number('length'), readAxis(r)]),
];
