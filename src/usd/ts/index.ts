export type { AntiRegression, InteractiveAntiRegression } from './anti-regression.ts';
export { breakdown, whyCannotBreakdown } from './breakdown.ts';
export {
  adjustRegressiveTangents,
  dragKnot,
  hasRegressiveTangents,
  removeKnot,
  setCurveType,
  setKnot,
  setKnots,
} from './edit.ts';
export type { Interpolation, Knot, KnotInit, Tangent, TangentAlgorithm } from './knot.ts';
export {
  concatenateSplines,
  diffSplines,
  getKnotsAffecting,
  getKnotsWithLoopsBaked,
  truncateSpline,
} from './reshape.ts';
export { type Polyline, type SampleOptions, sampleSpline } from './sample.ts';
export type { CurveSource } from './segments.ts';
export { Spline, type SplineInit } from './spline.ts';
export type {
  CurveType,
  Extrapolation,
  ExtrapolationMode,
  InnerLoops,
  SplineData,
  SplineValueType,
} from './spline-data.ts';
export { convertFromStandardTangent, convertToStandardTangent, type TangentConvention } from './tangents.ts';
