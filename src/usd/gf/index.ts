export { APERTURE_UNIT } from './cameras/camera.ts';
export {
  type ColorSpace,
  convertColors,
  convertPrimaries,
  decodingCurve,
  isSameColorSpace,
  LINEAR_COLOR,
  SRGB_COLOR,
} from './colors/color-space.ts';
export { defineColorSpace, findColorSpace } from './colors/named-color-spaces.ts';
export { ArrayPool } from './flat/array-pool.ts';
export {
  composeMatrix,
  determinant3,
  IDENTITY,
  invertMatrix,
  isIdentityMatrix,
  multiplyMatrices,
  setIdentityMatrix,
} from './flat/flat-matrix.ts';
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
} from './flat/flat-transform.ts';
export { decodeHalves, encodeHalves, floatToHalf } from './numbers/half.ts';
export {
  CONSTANT_HARMONIC,
  FLOAT_MAX,
  MIN_ORTHO_TOLERANCE,
  MIN_VECTOR_LENGTH,
  type NumberSink,
} from './numbers/math.ts';
export * from './public.ts';
export { DISPLAY_GAMMA } from './vectors/gamma.ts';
