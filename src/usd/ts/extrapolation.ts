import { getPreValue, type Knot } from './knot.ts';
import { findKnotBefore, type KnotList } from './looped-knots.ts';
import type { Extrapolation, SplineData } from './spline-data.ts';

/** Before or after: a side of a spline, or of a moment. */
export type Side = 'pre' | 'post';

/** A straight line away from an end knot. It has no slope where the spline has no value. */
export interface Tail {
  kind: 'tail';
  knot: Knot;
  slope: number | undefined;
}

/** The knots from index `from` to `to`, repeated without end. */
export interface Cycle {
  kind: 'cycle';
  from: number;
  to: number;
  start: number;
  span: number;
  /** What each repeat adds to the values. */
  valueStep: number;
  oscillates: boolean;
}

/** Whether an extrapolation repeats the knots. */
export function isLooping({ mode }: Extrapolation): boolean {
  return mode === 'repeat' || mode === 'reset' || mode === 'oscillate';
}

/** What a spline with at least one knot does beyond one of its ends. */
export function resolveExtrapolation(spline: SplineData, knots: KnotList, side: Side): Tail | Cycle {
  const extrapolation = side === 'pre' ? spline.preExtrapolation : spline.postExtrapolation;
  const last = knots.length - 1;
  const knot = knots.get(side === 'pre' ? 0 : last);
  if (!isLooping(extrapolation)) return { kind: 'tail', knot, slope: getTailSlope(extrapolation, knots, side) };
  const boundaryTime = extrapolation.loopBoundaryTime ?? knots.get(side === 'pre' ? last : 0).time;
  const boundary = findKnotBefore(knots, boundaryTime, true);
  if (boundary < 0 || knots.get(boundary).time !== boundaryTime) return { kind: 'tail', knot, slope: undefined };
  const [from, to] = side === 'pre' ? [0, boundary] : [boundary, last];
  if (from === to) return { kind: 'tail', knot, slope: 0 };
  const [start, end] = [knots.get(from), knots.get(to)];
  const valueStep = extrapolation.mode === 'repeat' ? end.value - start.value : 0;
  return {
    kind: 'cycle',
    from,
    to,
    start: start.time,
    span: end.time - start.time,
    valueStep,
    oscillates: extrapolation.mode === 'oscillate',
  };
}

export function evalTail({ knot, slope }: Tail, side: Side, time: number): number | undefined {
  if (slope === undefined) return undefined;
  return (side === 'pre' ? getPreValue(knot) : knot.value) + (slope === 0 ? 0 : slope * (time - knot.time));
}

/** The slope of the straight line between two knots. */
export function getChordSlope(start: Knot, end: Knot): number {
  return (getPreValue(end) - start.value) / (end.time - start.time);
}

function getTailSlope({ mode, slope = 0 }: Extrapolation, knots: KnotList, side: Side): number | undefined {
  if (mode === 'none') return undefined;
  if (mode === 'sloped') return slope;
  if (mode === 'held' || knots.length < 2) return 0;
  const index = side === 'pre' ? 0 : knots.length - 2;
  const [start, end] = [knots.get(index), knots.get(index + 1)];
  if ((side === 'pre' ? start : end).preValue !== undefined) return 0;
  if (start.nextInterpolation === 'linear') return getChordSlope(start, end);
  if (start.nextInterpolation !== 'curve') return 0;
  return side === 'pre' ? start.postTangent.slope : end.preTangent.slope;
}
