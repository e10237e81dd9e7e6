import { preventRegression } from './anti-regression.ts';
import { type Bezier, findParameter, getBezier, splitBezier } from './bezier.ts';
import { settleTangents } from './edit.ts';
import { evalSegment } from './evaluate.ts';
import { evalTail, isLooping, resolveExtrapolation, type Side } from './extrapolation.ts';
import { createKnot, type Knot, type Tangent } from './knot.ts';
import { findKnotBefore, getActiveInnerLoops, getLoopedKnots, getLoopedTimes, type KnotList } from './looped-knots.ts';
import type { Spline } from './spline.ts';
import type { CurveType } from './spline-data.ts';

/** Stands in for a vertical tangent, whose slope has no number. */
const STEEPEST = 200_000;

/** Why no knot can be broken down at a time, or `undefined` if one can. */
export function whyCannotBreakdown(spline: Spline, time: number): string | undefined {
  const knots = getLoopedKnots(spline);
  if (knots.length === 0) return 'the spline has no knots';
  const loops = getActiveInnerLoops(spline);
  if (loops) {
    const [start, end] = getLoopedTimes(loops);
    if ((time >= start && time < loops.protoStart) || (time >= loops.protoEnd && time <= end))
      return 'an inner loop repeats there';
  }
  const loopsBefore = time < knots.get(0).time && isLooping(spline.preExtrapolation);
  const loopsAfter = time > knots.get(knots.length - 1).time && isLooping(spline.postExtrapolation);
  if (knots.length > 1 && (loopsBefore || loopsAfter)) return 'the extrapolation loops there';
  return spline.getKnot(time) && 'it has a knot there';
}

/** Adds a knot and keeps the shape of the curve. Throws a `RangeError` where {@link whyCannotBreakdown} gives a reason. */
export function breakdown(spline: Spline, time: number): Spline {
  const reason = whyCannotBreakdown(spline, time);
  if (reason) throw new RangeError(`Cannot break down the spline at time ${time}: ${reason}`);
  const knots = getLoopedKnots(spline);
  const index = findKnotBefore(knots, time, true);
  const changed =
    index < 0 || index === knots.length - 1
      ? extendTail(spline, knots, index < 0 ? 'pre' : 'post', time)
      : splitSegment(knots.get(index), knots.get(index + 1), spline.curveType, time);
  // A neighbour that an inner loop makes is not stored, so it cannot change.
  const stored = changed.filter((knot) => knot.time === time || spline.getKnot(knot.time));
  const edited = spline.with({ knots: [...spline.knots, ...stored] });
  const added = edited.knots.findIndex((knot) => knot.time === time);
  return settleTangents(edited, 'none', added - 1, added + 1);
}

/** The three knots that draw the same curve as two. */
export function splitSegment(start: Knot, end: Knot, curveType: CurveType, time: number): [Knot, Knot, Knot] {
  const { nextInterpolation } = start;
  const middle = createKnot(
    { time, nextInterpolation, value: evalSegment(start, end, curveType, time, 'value') },
    Number,
  );
  if (nextInterpolation !== 'curve') return [start, middle, end];
  const curve = getBezier(start, end, curveType);
  const [left, right] = splitBezier(curve, findParameter(curve, time));
  const [first, arriving] = preventRegression(
    { ...start, postTangent: tangentOf(left, 0) },
    { ...middle, preTangent: tangentOf(left, 2) },
    'keepRatio',
  );
  return [
    first,
    ...preventRegression(
      { ...arriving, postTangent: tangentOf(right, 0) },
      { ...end, preTangent: tangentOf(right, 2) },
      'keepRatio',
    ),
  ];
}

function tangentOf({ time, value }: Bezier, from: 0 | 2): Tangent {
  const [width, height] = [time[from + 1] - time[from], value[from + 1] - value[from]];
  if (width > 0) return { width, slope: height / width, algorithm: 'none' };
  return { width: Math.abs(height) / STEEPEST, slope: Math.sign(height) * STEEPEST, algorithm: 'none' };
}

function extendTail(spline: Spline, knots: KnotList, side: Side, time: number): Knot[] {
  const tail = resolveExtrapolation(spline, knots, side);
  if (tail.kind === 'cycle') return [];
  const { mode } = side === 'pre' ? spline.preExtrapolation : spline.postExtrapolation;
  const nextInterpolation =
    tail.slope === undefined ? 'none' : mode === 'linear' || mode === 'sloped' ? 'linear' : 'held';
  const outer = { ...(side === 'pre' ? tail.knot.preTangent : tail.knot.postTangent), slope: tail.slope };
  const inner = { ...outer, width: Math.abs(tail.knot.time - time) / 3 };
  const tangents =
    side === 'pre' ? { preTangent: outer, postTangent: inner } : { preTangent: inner, postTangent: outer };
  const knot = createKnot(
    { time, value: evalTail(tail, side, time), nextInterpolation, ...(nextInterpolation !== 'none' && tangents) },
    Number,
  );
  return side === 'pre' ? [knot] : [{ ...tail.knot, nextInterpolation }, knot];
}
