/** How a spline goes on from a knot to the next. `none` is a value block. */
export type Interpolation = 'none' | 'held' | 'linear' | 'curve';

/** Who sets a tangent: `autoEase` follows the neighbouring knots, and `custom` marks one that a client computes. */
export type TangentAlgorithm = 'none' | 'custom' | 'autoEase';

/** One side of a knot. */
export interface Tangent {
  /** Its length in time. Hermite splines ignore it. */
  readonly width: number;
  /** Value per unit of time. */
  readonly slope: number;
  readonly algorithm: TangentAlgorithm;
}

/** A point that a spline passes through. */
export interface Knot {
  readonly time: number;
  readonly value: number;
  /** The value on arriving, if the knot is dual-valued. */
  readonly preValue?: number;
  readonly nextInterpolation: Interpolation;
  readonly preTangent: Tangent;
  readonly postTangent: Tangent;
  /** A dictionary that the spline only carries along. */
  readonly customData?: ReadonlyMap<string, unknown>;
}

/** A knot with parts left out: they default to 0, `held` and `none`. */
export interface KnotInit extends Partial<Omit<Knot, 'preTangent' | 'postTangent'>> {
  readonly preTangent?: Partial<Tangent>;
  readonly postTangent?: Partial<Tangent>;
}

/** Fills in the defaults, and rounds values and slopes to the spline's type. */
export function createKnot(init: KnotInit, round: (value: number) => number): Knot {
  const tangent = ({ width = 0, slope = 0, algorithm = 'none' }: Partial<Tangent> = {}) => ({
    width,
    slope: round(slope),
    algorithm,
  });
  return {
    time: init.time ?? 0,
    value: round(init.value ?? 0),
    preValue: init.preValue === undefined ? undefined : round(init.preValue),
    nextInterpolation: init.nextInterpolation ?? 'held',
    preTangent: tangent(init.preTangent),
    postTangent: tangent(init.postTangent),
    customData: init.customData,
  };
}

/** The value that the curve has on arriving at a knot. */
export function getPreValue(knot: Knot): number {
  return knot.preValue ?? knot.value;
}

/** A copy moved in time and value. */
export function shiftKnot(knot: Knot, time: number, value: number): Knot {
  const preValue = knot.preValue === undefined ? undefined : knot.preValue + value;
  return { ...knot, time: knot.time + time, value: knot.value + value, preValue };
}

/** The knots of the same curve run backwards: each time is negated. */
export function reverseKnots(knots: readonly Knot[]): Knot[] {
  const mirror = (tangent: Tangent) => ({ ...tangent, slope: -tangent.slope });
  return knots
    .map((knot, i) => ({
      ...knot,
      time: -knot.time,
      value: getPreValue(knot),
      preValue: knot.preValue === undefined ? undefined : knot.value,
      nextInterpolation: knots[Math.max(0, i - 1)].nextInterpolation,
      preTangent: mirror(knot.postTangent),
      postTangent: mirror(knot.preTangent),
    }))
    .reverse();
}
