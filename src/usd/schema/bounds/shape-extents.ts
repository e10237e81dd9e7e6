import { type Prim, type Time, TimeCode, timeValue } from '../../stage/index.ts';
import { readToken } from '../reading/read-attribute.ts';

/** How far a shape reaches: below and above its centre along its axis, and then to each side. */
type Reach = [below: number, above: number, across: number];
type Size = (attributeName: string) => number;
type ShapeExtent = (size: Size, axis: number) => number[] | undefined;

const centred = (x: number, y = x, z = x) => [-x, -y, -z, x, y, z];

function aroundAxis(reach: (size: Size) => Reach): ShapeExtent {
  return (size, axis) => {
    if (axis < 0) return undefined;
    const [below, above, across] = reach(size);
    return centred(across)
      .with(axis, -below)
      .with(axis + 3, above);
  };
}

function tube(height: number, radius: number, cap = 0): Reach {
  return [height / 2 + cap, height / 2 + cap, radius];
}

/** The caps of a tapering capsule are spheres that meet its side at a tangent. */
function taperedCapsule(size: Size): Reach {
  const [height, top, bottom] = [size('height'), size('radiusTop'), size('radiusBottom')];
  const slope = height === 0 ? 0 : (top - bottom) / height;
  const swell = Math.hypot(1, slope);
  return [height / 2 + bottom * (swell - slope), height / 2 + top * (swell + slope), Math.max(top, bottom) * swell];
}

const plane: ShapeExtent = (size, axis) => {
  const [width, length] = [size('width') / 2, size('length') / 2];
  return [centred(0, length, width), centred(width, 0, length), centred(width, length, 0)][axis];
};

const rectangle: ShapeExtent = (size) => centred(size('inputs:width') / 2, size('inputs:height') / 2, 0);

const SHAPES: [schema: string, extent: ShapeExtent][] = [
  ['Cube', (size) => centred(size('size') / 2)],
  ['Sphere', (size) => centred(size('radius'))],
  ['Cylinder', aroundAxis((size) => tube(size('height'), size('radius')))],
  ['Cone', aroundAxis((size) => tube(size('height'), size('radius')))],
  ['Capsule', aroundAxis((size) => tube(size('height'), size('radius'), size('radius')))],
  ['Cylinder_1', aroundAxis((size) => tube(size('height'), Math.max(size('radiusTop'), size('radiusBottom'))))],
  ['Capsule_1', aroundAxis(taperedCapsule)],
  ['Plane', plane],
  ['SphereLight', (size) => centred(size('inputs:radius'))],
  ['DiskLight', (size) => centred(size('inputs:radius'), size('inputs:radius'), 0)],
  ['CylinderLight', (size) => centred(size('inputs:length') / 2, size('inputs:radius'), size('inputs:radius'))],
  ['RectLight', rectangle],
  ['PortalLight', rectangle],
];

/**
 * NaN without a value. OpenUSD cannot read a size of another type, such as a float for a double: at the default time
 * it takes the schema's fallback instead, and at other times nothing.
 */
function readSize(prim: Prim, name: string, time: Time | undefined): number {
  const attribute = prim.getAttribute(name);
  const spec = attribute?.getResolveInfo(time ?? TimeCode.default).opinion?.spec;
  const isMistyped = spec?.kind === 'attribute' && spec.typeName !== attribute?.typeName;
  if (isMistyped && !Number.isNaN(timeValue(time))) return Number.NaN;
  const value = isMistyped ? prim.definition.properties.get(name)?.fallback : attribute?.get(time);
  return typeof value === 'number' ? value : Number.NaN;
}

/** The extent of an implicit shape or an area light. `undefined` for other prims, and where a size has no value. */
export function computeShapeExtent(prim: Prim, time?: Time): Float32Array | undefined {
  const shape = SHAPES.find(([schema]) => prim.isA(schema))?.[1];
  const axis = ['X', 'Y', 'Z'].indexOf(readToken(prim, 'axis', time) ?? '');
  const extent = shape?.((name) => readSize(prim, name, time), axis);
  return extent && !extent.some(Number.isNaN) ? Float32Array.from(extent) : undefined;
}
