// What `usdlens/gf` exports. The functions on flat arrays, which the engine's hot loops use, stay inside.
export { Camera, type CameraInit } from './cameras/camera.ts';
export { type FovDirection, Frustum, type FrustumInit, type Projection } from './cameras/frustum.ts';
export { BBox3d } from './geometry/bbox3d.ts';
export { Line, LineSeg, type PointOnLine } from './geometry/line.ts';
export { Plane } from './geometry/plane.ts';
export { Range1d, Range1f, Range2d, Range2f, Range3d, Range3f } from './geometry/range.ts';
export { Ray, type SolidHit, type SurfaceHit, type TriangleHit } from './geometry/ray.ts';
export { Rect2i } from './geometry/rect2i.ts';
export { floatToHalf, halfToFloat, roundToHalf } from './numbers/half.ts';
export { Interval } from './numbers/interval.ts';
export {
  clamp,
  degreesToRadians,
  isClose,
  lerp,
  mod,
  type Numbers,
  radiansToDegrees,
  smoothRamp,
  smoothStep,
} from './numbers/math.ts';
export { MultiInterval } from './numbers/multi-interval.ts';
export { DualQuatd, DualQuatf, DualQuath } from './transforms/dual-quat.ts';
export {
  decomposeRotation,
  type EulerAngles,
  type EulerOptions,
  matchClosestEulerRotation,
} from './transforms/euler.ts';
export { Matrix2d, Matrix2f } from './transforms/matrix2.ts';
export { Matrix3d, Matrix3f } from './transforms/matrix3.ts';
export { Matrix4d, Matrix4f, type MatrixFactors } from './transforms/matrix4.ts';
export { Quatd, Quatf, Quath } from './transforms/quat.ts';
export { Rotation } from './transforms/rotation.ts';
export { Transform, type TransformInit } from './transforms/transform.ts';
export { applyGamma, convertDisplayToLinear, convertLinearToDisplay } from './vectors/gamma.ts';
export { orthogonalizeBasis } from './vectors/orthogonalize.ts';
export { Size2, Size3 } from './vectors/size.ts';
export { Vec2d, Vec3d, Vec4d } from './vectors/vec.ts';
export { Vec2f, Vec2h, Vec2i, Vec3f, Vec3h, Vec3i, Vec4f, Vec4h, Vec4i } from './vectors/vec-precisions.ts';
