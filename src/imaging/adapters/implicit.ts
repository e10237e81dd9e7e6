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
    const isDoubleSided = context.reader.prim.isA('Plane');
    return drawSurface(context, { counts, indices, scheme, subsets: [], isDoubleSided, readPoints: () => points });
  };
}

const readAxis = (reader: PrimReader) => reader.token('axis', 'Z');

/** The older schemas have one radius, and their successors one for each end. */
function readTube(radius: number, height: number, hasTwoRadii: boolean) {
  return (reader: PrimReader): [number, number, number, string] => [
    reader.number(hasTwoRadii ? 'radiusBottom' : 'radius', radius),
    reader.number(hasTwoRadii ? 'radiusTop' : 'radius', radius),
    reader.number('height', height),
    readAxis(reader),
  ];
}

export const IMPLICIT_ADAPTERS: [string, Adapter][] = [
  ['Cube', implicit('bilinear', makeCube, (reader) => [reader.number('size', 2)])],
  ['Sphere', implicit('catmullClark', makeSphere, (reader) => [reader.number('radius', 1)])],
  ['Cylinder', implicit('catmullClark', makeCylinder, readTube(1, 2, false))],
  ['Cylinder_1', implicit('catmullClark', makeCylinder, readTube(1, 2, true))],
  ['Capsule', implicit('catmullClark', makeCapsule, readTube(0.5, 1, false))],
  ['Capsule_1', implicit('catmullClark', makeCapsule, readTube(0.5, 1, true))],
  ['Cone', implicit('catmullClark', makeCone, (r) => [r.number('radius', 1), r.number('height', 2), readAxis(r)])],
  ['Plane', implicit('bilinear', makePlane, (r) => [r.number('width', 2), r.number('length', 2), readAxis(r)])],
];
