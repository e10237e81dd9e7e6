export { BBox3d } from './bbox3d.ts';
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
export { decodeHalves, encodeHalves, floatToHalf, halfToFloat, roundToHalf } from './half.ts';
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
} from './math.ts';
export { Matrix2d, Matrix2f } from './matrix2.ts';
export { Matrix3d, Matrix3f } from './matrix3.ts';
export { Matrix4d, Matrix4f, type MatrixFactors } from './matrix4.ts';
export { orthogonalizeBasis } from './orthogonalize.ts';
export { Quatd, Quatf, Quath } from './quat.ts';
export { Range1d, Range1f, Range2d, Range2f, Range3d, Range3f } from './range.ts';
export { Rotation } from './rotation.ts';
export { Vec2d, Vec3d, Vec4d } from './vec.ts';
export { Vec2f, Vec2h, Vec2i, Vec3f, Vec3h, Vec3i, Vec4f, Vec4h, Vec4i } from './vec-precisions.ts';
