export { BBox3d } from './bbox3d.ts';
export { APERTURE_UNIT, Camera, type CameraInit } from './camera.ts';
export { DualQuatd, DualQuatf, DualQuath } from './dual-quat.ts';
export { decomposeRotation, type EulerAngles, type EulerOptions, matchClosestEulerRotation } from './euler.ts';
export {
  composeMatrix,
  determinant3,
  invertMatrix,
  isIdentityMatrix,
  multiplyMatrices,
  setIdentityMatrix,
} from './flat-matrix.ts';
export {
  extendBox,
  extendBoxByPoints,
  isEmptyBox,
  setEmptyBox,
  slerpQuats,
  transformBox,
  transformDirection,
  transformPoint,
  transformPoints,
} from './flat-transform.ts';
export { type FovDirection, Frustum, type FrustumInit, type Projection } from './frustum.ts';
export { applyGamma, convertDisplayToLinear, convertLinearToDisplay, DISPLAY_GAMMA } from './gamma.ts';
export { decodeHalves, encodeHalves, floatToHalf, halfToFloat, roundToHalf } from './half.ts';
export { Interval } from './interval.ts';
export { Line, LineSeg, type PointOnLine } from './line.ts';
export {
  clamp,
  degreesToRadians,
  FLOAT_MAX,
  isClose,
  lerp,
  MIN_ORTHO_TOLERANCE,
  MIN_VECTOR_LENGTH,
  mod,
  type NumberSink,
  type Numbers,
  radiansToDegrees,
  smoothRamp,
  smoothStep,
} from './math.ts';
export { Matrix2d, Matrix2f } from './matrix2.ts';
export { Matrix3d, Matrix3f } from './matrix3.ts';
export { Matrix4d, Matrix4f, type MatrixFactors } from './matrix4.ts';
export { MultiInterval } from './multi-interval.ts';
export { orthogonalizeBasis } from './orthogonalize.ts';
export { Plane } from './plane.ts';
export { Quatd, Quatf, Quath } from './quat.ts';
export { Range1d, Range1f, Range2d, Range2f, Range3d, Range3f } from './range.ts';
export { Ray, type SolidHit, type SurfaceHit, type TriangleHit } from './ray.ts';
export { Rect2i } from './rect2i.ts';
export { Rotation } from './rotation.ts';
export { Size2, Size3 } from './size.ts';
export { Transform, type TransformInit } from './transform.ts';
export { Vec2d, Vec3d, Vec4d } from './vec.ts';
export { Vec2f, Vec2h, Vec2i, Vec3f, Vec3h, Vec3i, Vec4f, Vec4h, Vec4i } from './vec-precisions.ts';
