import type { Knot } from './knot.ts';

/** The type of a spline's values. Layer offsets scale those of the last two, and also move time codes. */
export type SplineValueType = 'double' | 'float' | 'half' | 'timecode' | 'duration';

/** Bezier tangents have a width of their own. Hermite tangents always span a third of their segment. */
export type CurveType = 'bezier' | 'hermite';

/** What a spline does beyond its knots. `none` is a value block, and the last three are loops. */
export type ExtrapolationMode = 'none' | 'held' | 'linear' | 'sloped' | 'repeat' | 'reset' | 'oscillate';

/** One end of a spline. */
export interface Extrapolation {
  readonly mode: ExtrapolationMode;
  /** For `sloped`. */
  readonly slope?: number;
  /** For loops: the time of the knot that bounds the looped part, which is the whole spline without it. */
  readonly loopBoundaryTime?: number;
}

/** Repeats the knots in `[protoStart, protoEnd)` before and after, hiding any that were there. */
export interface InnerLoops {
  readonly protoStart: number;
  readonly protoEnd: number;
  readonly numPreLoops: number;
  readonly numPostLoops: number;
  /** Added to the values with each repeat. */
  readonly valueOffset: number;
}

/** All that a spline stores. It survives structured cloning. */
export interface SplineData {
  readonly valueType: SplineValueType;
  readonly curveType: CurveType;
  /** In order of time, one at each time. */
  readonly knots: readonly Knot[];
  readonly preExtrapolation: Extrapolation;
  readonly postExtrapolation: Extrapolation;
  /** Kept as authored. They act only if there is a knot at `protoStart`, a later `protoEnd`, and a repeat. */
  readonly innerLoops?: InnerLoops;
}
