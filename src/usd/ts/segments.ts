import { clamp } from '../gf/numbers/math.ts';
import { type Cycle, evalTail, isLooping, resolveExtrapolation, type Side, type Tail } from './extrapolation.ts';
import { createKnot, type Knot, reverseKnots, shiftKnot } from './knot.ts';
import {
  findKnotBefore,
  getActiveInnerLoops,
  getLoopedKnots,
  getLoopedTimes,
  type KnotList,
  sliceKnots,
} from './looped-knots.ts';
import type { Extrapolation, SplineData } from './spline-data.ts';

/** Which part of a spline gives rise to a stretch of its curve. */
export type CurveSource =
  | 'preExtrap'
  | 'preExtrapLoop'
  | 'innerLoopPreEcho'
  | 'innerLoopProto'
  | 'innerLoopPostEcho'
  | 'knotInterp'
  | 'postExtrap'
  | 'postExtrapLoop';

/** A stretch of curve: from the post side of one knot to the pre side of another. */
export interface Segment {
  start: Knot;
  end: Knot;
  source: CurveSource;
}

/** The most segments that one call unrolls, so that a tiny loop in a wide view cannot hang it. */
const MAX_SEGMENTS = 1_000_000;

/** The segments that reach between two finite times, with all loops unrolled. Straight ends are cut at those times. */
export function listSegments(spline: SplineData, from: number, to: number): Segment[] {
  if (!Number.isFinite(from) || !Number.isFinite(to)) throw new RangeError(`The times ${from} to ${to} are not finite`);
  const knots = getLoopedKnots(spline);
  if (knots.length === 0) return [];
  const [first, last] = [knots.get(0).time, knots.get(knots.length - 1).time];
  const beyond = (side: Side, start: number, end: number) => {
    if (start >= end) return [];
    const extrapolation = resolveExtrapolation(spline, knots, side);
    return extrapolation.kind === 'tail'
      ? [tailSegment(extrapolation, side, start, end, spline[`${side}Extrapolation`])]
      : cycleSegments(extrapolation, knots, side, start, end);
  };
  return [
    ...beyond('pre', from, Math.min(to, first)),
    ...pairUp(getKnotsAround(knots, from, to), (start) => getSourceAt(spline, start.time)),
    ...beyond('post', Math.max(from, last), to),
  ];
}

/** The knots from the last at or before `from` to the first at or after `to`. */
export function getKnotsAround(knots: KnotList, from: number, to: number): Knot[] {
  const [low, high] = [findKnotBefore(knots, from, true), findKnotBefore(knots, to, false) + 1].map((index) =>
    clamp(index, 0, knots.length - 1),
  );
  checkCount(high - low);
  return knots.length === 0 ? [] : sliceKnots(knots, low, high);
}

/** The knot that ends one segment and starts the next. */
export function joinKnots(end: Knot, start: Knot): Knot {
  const arrival = end.preValue ?? end.value;
  const jumps = Math.abs(arrival - start.value) > 1e-12 * Math.max(1, Math.abs(arrival));
  return { ...start, preValue: jumps ? arrival : undefined, preTangent: end.preTangent };
}

function pairUp(knots: Knot[], getSource: (start: Knot) => CurveSource): Segment[] {
  return knots.slice(1).map((end, i) => ({ start: knots[i], end, source: getSource(knots[i]) }));
}

function getSourceAt(spline: SplineData, time: number): CurveSource {
  const loops = getActiveInnerLoops(spline);
  if (!loops) return 'knotInterp';
  const [start, end] = getLoopedTimes(loops);
  if (time < start || time >= end) return 'knotInterp';
  return time < loops.protoStart ? 'innerLoopPreEcho' : time < loops.protoEnd ? 'innerLoopProto' : 'innerLoopPostEcho';
}

function tailSegment(tail: Tail, side: Side, from: number, to: number, extrapolation: Extrapolation): Segment {
  const loops = isLooping(extrapolation);
  const nextInterpolation =
    tail.slope === undefined ? 'none' : loops || extrapolation.mode === 'held' ? 'held' : 'linear';
  const [start, end] = [from, to].map((time) =>
    createKnot({ time, value: evalTail(tail, side, time), nextInterpolation }, Number),
  );
  return { start, end, source: loops ? `${side}ExtrapLoop` : `${side}Extrap` };
}

function cycleSegments(cycle: Cycle, knots: KnotList, side: Side, from: number, to: number): Segment[] {
  const firstRepeat = Math.floor((from - cycle.start) / cycle.span);
  const count = Math.ceil((to - cycle.start) / cycle.span) - firstRepeat;
  checkCount(count * (cycle.to - cycle.from));
  const forwards = sliceKnots(knots, cycle.from, cycle.to);
  // A held segment takes its value from its start, which going backwards is the other knot.
  const stepped = forwards.map((knot, i) =>
    forwards[i - 1]?.nextInterpolation === 'held' ? { ...knot, preValue: forwards[i - 1].value } : knot,
  );
  const backwards = reverseKnots(stepped).map((knot) => shiftKnot(knot, 2 * cycle.start + cycle.span, 0));
  return Array.from({ length: count }, (_, i) => firstRepeat + i)
    .flatMap((repeat) => {
      const lap = cycle.oscillates && repeat % 2 !== 0 ? backwards : forwards;
      return pairUp(
        lap.map((knot) => shiftKnot(knot, repeat * cycle.span, repeat * cycle.valueStep)),
        () => `${side}ExtrapLoop`,
      );
    })
    .filter(({ start, end }) => end.time > from && start.time < to);
}

function checkCount(count: number): void {
  if (count > MAX_SEGMENTS)
    throw new RangeError(`The spline's loops make ${count} segments there; ask for a shorter time`);
}
