import {
  makeCapsule,
  makeCone,
  makeCube,
  makeCylinder,
  makePlane,
  makeSphere,
  type Polygons,
} from '../geometry/implicit-shapes.ts';
import type { Adapter } from './adapter.ts';
import type { PrimReader } from './prim-reader.ts';
import { drawSurface } from './surface.ts';

/** An adapter for the shape that `make` builds from the parameters that `read` finds. */
function implicit<Parameters extends unknown[]>(
  scheme: string,
  make: (...parameters: Parameters) => Polygons,
  read: (reader: PrimReader) => [...Parameters],
): Adapter {
  return (context) => {
    const parameters = read(context.reader);
    const { counts, indices, points } = context.cache.share(make, parameters, () => make(...parameters));
    return drawSurface(context, { counts, indices, scheme, subsets: [], readPoints: () => points });
  };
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

export const IMPLICIT_ADAPTERS: [string, Adapter][] = [
  ['Cube', implicit('bilinear', makeCube, (reader) => [reader.number('size')])],
  ['Sphere', implicit('catmullClark', makeSphere, (reader) => [reader.number('radius')])],
  ['Cylinder', implicit('catmullClark', makeCylinder, readTube(false))],
  ['Cylinder_1', implicit('catmullClark', makeCylinder, readTube(true))],
  ['Capsule', implicit('catmullClark', makeCapsule, readTube(false))],
  ['Capsule_1', implicit('catmullClark', makeCapsule, readTube(true))],
  ['Cone', implicit('catmullClark', makeCone, (r) => [r.number('radius'), r.number('height'), readAxis(r)])],
  ['Plane', implicit('bilinear', makePlane, (r) => [r.number('width'), r.number('length'), readAxis(r)])],
];
