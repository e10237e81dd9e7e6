export type { Interpolation, Knot, KnotInit, Tangent, TangentAlgorithm } from './knot.ts';
export { Spline, type SplineInit } from './spline.ts';
export type {
  CurveType,
  Extrapolation,
  ExtrapolationMode,
  InnerLoops,
  SplineData,
  SplineValueType,
} from './spline-data.ts';
