import * as gf from '../index.ts';

const classes = { ...gf };
const vector = (values) => gf.Vec3d.from(values);
const rotation = (values) => new gf.Rotation(...values);
const rigid = ([turn, translation]) => gf.Matrix4d.fromRotation(rotation(turn), translation);
const quat = ([real, ...imaginary], Class = gf.Quatd) => new Class(real, imaginary);
const each = (names, build) =>
  Object.fromEntries(names.split(' ').map((name) => [name, (values) => build(classes[name], values)]));

/** Builds each kind of input of scripts/record-maths/gf_values.py. */
export const gfKinds = {
  ...each(
    'Vec2d Vec3d Vec4d Vec3f Vec3h Vec3i Size2 Size3 Range2d Range3d Range3f Rect2i Rotation Plane Ray Interval',
    (Class, values) => new Class(...values),
  ),
  ...each('Matrix2d Matrix3d Matrix4d Matrix3f Matrix4f', (Class, values) => new Class(values)),
  ...each('Quatd Quatf Quath', (Class, values) => quat(values, Class)),
  ...each('DualQuatd DualQuatf', (Class, values) => new Class(...values.map((part) => quat(part)))),
  ...each('Line LineSeg', (Class, values) => new Class(...values.map(vector))),
  Range1d: (values) => new gf.Range1d(...values.flat()),
  Unit: (values) => vector(values).getNormalized(),
  Turn: (values) => rotation(values).getQuat(),
  Rigid: rigid,
  Affine: (values) => new gf.Matrix4d(values),
  Axes: (indexes) => indexes.map((index) => gf.Vec3d.axis(index)),
  BBox3d: ([range, matrix]) => new gf.BBox3d(new gf.Range3d(...range), new gf.Matrix4d(matrix)),
  MultiInterval: (intervals) => new gf.MultiInterval(intervals.map((values) => new gf.Interval(...values))),
  Frustum: ([position, turn, window, depths, projection]) =>
    new gf.Frustum({
      position,
      rotation: rotation(turn),
      window: new gf.Range2d(...window),
      nearFar: new gf.Range1d(...depths),
      projection,
    }),
  Camera: ([transform, projection, aperture, offset, focalLength, depths]) =>
    new gf.Camera({
      transform: rigid(transform),
      projection,
      focalLength,
      horizontalAperture: aperture[0],
      verticalAperture: aperture[1],
      horizontalApertureOffset: offset[0],
      verticalApertureOffset: offset[1],
      clippingRange: new gf.Range1d(...depths),
    }),
  Transform: ([translation, turn, scale, pivotPosition, pivotTurn]) =>
    new gf.Transform({
      translation,
      rotation: rotation(turn),
      scale,
      pivotPosition,
      pivotOrientation: rotation(pivotTurn),
    }),
};
