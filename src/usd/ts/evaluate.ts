import { clamp } from '../gf/numbers/math.ts';
import { evalCubic, evalCubicDerivative, findParameter, getBezier } from './bezier.ts';
import { type Cycle, evalTail, getChordSlope, resolveExtrapolation, type Side } from './extrapolation.ts';
import { getPreValue, type Knot } from './knot.ts';
import { findKnotBefore, type KnotList } from './looped-knots.ts';
import type { CurveType, SplineData } from './spline-data.ts';

/** The value, its slope, or the value if every segment were held. */
export type Aspect = 'value' | 'derivative' | 'held';

/** The limit of an aspect on approaching a time from one side. */
export function evaluate(
  spline: SplineData,
  knots: KnotList,
  time: number,
  aspect: Aspect,
  side: Side,
): number | undefined {
  if (knots.length === 0) return undefined;
  const index = findKnotBefore(knots, time, side === 'post');
  if (index >= 0 && index < knots.length - 1) {
    return evalSegment(knots.get(index), knots.get(index + 1), spline.curveType, time, aspect);
  }
  const end = index < 0 ? 'pre' : 'post';
  const beyond = resolveExtrapolation(spline, knots, end);
  if (beyond.kind === 'cycle') return evalCycle(beyond, knots, spline.curveType, time, aspect, side);
  // Where an inner loop ends on a stored knot, that instant is the loop's, and what follows is the knot's.
  const isAtLastKnot = end === 'post' && time === knots.get(index).time;
  if (isAtLastKnot && aspect !== 'derivative' && beyond.slope !== undefined) return knots.get(index).value;
  return aspect === 'derivative' ? beyond.slope : evalTail(beyond, end, aspect === 'held' ? beyond.knot.time : time);
}

function evalCycle(
  cycle: Cycle,
  knots: KnotList,
  curveType: CurveType,
  time: number,
  aspect: Aspect,
  side: Side,
): number | undefined {
  const laps = (time - cycle.start) / cycle.span;
  const repeat = side === 'post' ? Math.floor(laps) : Math.ceil(laps) - 1;
  if (!Number.isFinite(repeat)) return undefined;
  const backwards = cycle.oscillates && repeat % 2 !== 0;
  const forwardTime = time - repeat * cycle.span;
  const localTime = backwards ? cycle.start + (cycle.span - (forwardTime - cycle.start)) : forwardTime;
  const index = clamp(findKnotBefore(knots, localTime, (side === 'post') !== backwards), cycle.from, cycle.to - 1);
  const result = evalSegment(knots.get(index), knots.get(index + 1), curveType, localTime, aspect);
  if (result === undefined) return undefined;
  if (aspect === 'derivative') return backwards ? -result : result;
  return result + repeat * cycle.valueStep;
}

/** Evaluates between two knots. At either, it gives the limit from inside. */
export function evalSegment(
  start: Knot,
  end: Knot,
  curveType: CurveType,
  time: number,
  aspect: Aspect,
): number | undefined {
  const interpolation = start.nextInterpolation;
  if (interpolation === 'none') return undefined;
  if (aspect === 'derivative') return evalSlope(start, end, curveType, time);
  if (aspect === 'held' || interpolation === 'held' || time <= start.time) return start.value;
  if (time >= end.time) return getPreValue(end);
  if (interpolation === 'linear') return start.value + getChordSlope(start, end) * (time - start.time);
  const curve = getBezier(start, end, curveType);
  return evalCubic(curve.value, findParameter(curve, time));
}

function evalSlope(start: Knot, end: Knot, curveType: CurveType, time: number): number {
  if (start.nextInterpolation !== 'curve') return start.nextInterpolation === 'linear' ? getChordSlope(start, end) : 0;
  if (time <= start.time) return start.postTangent.slope;
  if (time >= end.time) return end.preTangent.slope;
  const curve = getBezier(start, end, curveType);
  const u = findParameter(curve, time);
  return evalCubicDerivative(curve.value, u) / evalCubicDerivative(curve.time, u);
}
