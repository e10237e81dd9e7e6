import { getPreValue, type Knot } from './knot.ts';
import { findKnotBefore, type KnotList, sliceKnots } from './looped-knots.ts';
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
  const knot = getEndKnot(spline, knots, side);
  if (!isLooping(extrapolation))
    return { kind: 'tail', knot, slope: getTailSlope(extrapolation, getOuterKnots(spline, knots, side), side) };
  if (last === 0) return { kind: 'tail', knot, slope: 0 };
  const boundaryTime = extrapolation.loopBoundaryTime ?? knots.get(side === 'pre' ? last : 0).time;
  const boundary = findKnotBefore(knots, boundaryTime, true);
  if (boundary < 0 || knots.get(boundary).time !== boundaryTime) return { kind: 'tail', knot, slope: undefined };
  const [from, to] = side === 'pre' ? [0, boundary] : [boundary, last];
  if (from === to) return { kind: 'tail', knot, slope: 0 };
  const start = from === 0 ? getEndKnot(spline, knots, 'pre') : knots.get(from);
  const end = to === last ? getEndKnot(spline, knots, 'post') : knots.get(to);
  const rise = side === 'pre' ? getPreValue(end) - getPreValue(start) : end.value - start.value;
  const valueStep = extrapolation.mode === 'repeat' ? rise : 0;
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

/** The two knots at one end. As in OpenUSD, they are the stored ones unless an inner loop reaches past them. */
function getOuterKnots({ knots: stored }: SplineData, knots: KnotList, side: Side): Knot[] {
  const last = knots.length - 1;
  if (side === 'pre') return knots.get(0).time < stored[0].time ? sliceKnots(knots, 0, 1) : stored.slice(0, 2);
  return knots.get(last).time > stored[stored.length - 1].time ? sliceKnots(knots, last - 1) : stored.slice(-2);
}

function getEndKnot(spline: SplineData, knots: KnotList, side: Side): Knot {
  const outer = getOuterKnots(spline, knots, side);
  return outer[side === 'pre' ? 0 : outer.length - 1];
}

function getTailSlope({ mode, slope = 0 }: Extrapolation, knots: Knot[], side: Side): number | undefined {
  if (mode === 'none') return undefined;
  if (mode === 'sloped') return slope;
  if (mode === 'held' || knots.length < 2) return 0;
  const [start, end] = knots;
  if ((side === 'pre' ? start : end).preValue !== undefined) return 0;
  if (start.nextInterpolation === 'linear') return getChordSlope(start, end);
  if (start.nextInterpolation !== 'curve') return 0;
  return side === 'pre' ? start.postTangent.slope : end.preTangent.slope;
}
