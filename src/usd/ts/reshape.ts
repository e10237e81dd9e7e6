import { Interval } from '../gf/numbers/interval.ts';
import { splitSegment } from './breakdown.ts';
import { setKnots } from './edit.ts';
import { isLooping, resolveExtrapolation, type Side } from './extrapolation.ts';
import { createKnot, type Knot, type Tangent } from './knot.ts';
import { getLoopedKnots } from './looped-knots.ts';
import { getKnotsAround, joinKnots, listSegments, type Segment } from './segments.ts';
import { Spline } from './spline.ts';
import type { Extrapolation } from './spline-data.ts';

const FLAT: Tangent = { width: 0, slope: 0, algorithm: 'none' };
const knotAt = (time: number, value: number | undefined) => createKnot({ time, value }, Number);

/** The stored knots that shape the curve during some times: those within, and the nearest on each side. */
export function getKnotsAffecting({ knots }: Spline, times: Interval): Knot[] {
  return times.isEmpty() || knots.every(({ time }) => time < times.min)
    ? []
    : getKnotsAround({ length: knots.length, get: (index) => knots[index] }, times.min, times.max);
}

/** Knots that draw the same curve during some times without any loop. Throws a `RangeError` if they would be endless. */
export function getKnotsWithLoopsBaked(spline: Spline, times: Interval): Knot[] {
  if (spline.isEmpty() || times.isEmpty()) return [];
  if (!spline.hasLoops()) return getKnotsAffecting(spline, times);
  const [first, last] = getEndTimes(spline);
  const knots = getLoopedKnots(spline);
  const cycles = (side: Side) => resolveExtrapolation(spline, knots, side).kind === 'cycle';
  const from = cycles('pre') ? times.min : Math.max(times.min, first);
  const to = cycles('post') ? times.max : Math.min(times.max, last);
  if (from >= first && to <= last) return getKnotsAround(knots, times.min, times.max);
  return joinSegments(listSegments(spline, from, to));
}

/** Only the curve during some times, with a knot at each finite end and the given extrapolation beyond it. */
export function truncateSpline(
  spline: Spline,
  times: Interval,
  pre: Extrapolation = { mode: 'none' },
  post: Extrapolation = { mode: 'none' },
): Spline {
  if (spline.isEmpty() || times.isEmpty()) return new Spline({ valueType: spline.valueType });
  const [cutsStart, cutsEnd] = [times.min, times.max].map(Number.isFinite);
  if (!cutsStart && !cutsEnd) return spline;
  const [from, preExtrapolation] = cutsStart ? [times.min, pre] : keepEnd(spline, 'pre', times.max);
  const [to, postExtrapolation] = cutsEnd ? [times.max, post] : keepEnd(spline, 'post', times.min);
  const segments = listSegments(spline, from, to).map(({ start, end, source }) => {
    if (start.time < from) [, start, end] = splitSegment(start, end, spline.curveType, from);
    if (end.time > to) [start, end] = splitSegment(start, end, spline.curveType, to);
    if (start.nextInterpolation === 'curve') return { start, end, source };
    return { start: { ...start, postTangent: FLAT }, end: { ...end, preTangent: FLAT }, source };
  });
  const knots = from < to ? joinSegments(segments) : [knotAt(from, spline.eval(from))];
  const last = knots.length - 1;
  knots[0] = { ...knots[0], preTangent: FLAT };
  knots[last] = { ...knots[last], nextInterpolation: 'held', postTangent: FLAT };
  if (!cutsStart) knots[0] = joinKnots(knotAt(from, spline.evalPreValue(from) ?? knots[0].value), knots[0]);
  if (!cutsEnd) knots[last] = joinKnots(knots[last], knotAt(to, spline.eval(to) ?? knots[last].value));
  // A line has to keep its slope, which the knots that are left may no longer give.
  const keepSlope = (extrapolation: Extrapolation, side: Side): Extrapolation => {
    if (extrapolation !== spline[`${side}Extrapolation`] || extrapolation.mode !== 'linear') return extrapolation;
    const slopeOf = (each: Spline) => each.evalDerivative(side === 'pre' ? from - 1 : to + 1);
    return slopeOf(spline) === slopeOf(cut) ? extrapolation : { mode: 'sloped', slope: slopeOf(spline) };
  };
  const cut = spline.with({ knots, preExtrapolation, postExtrapolation, innerLoops: undefined });
  return cut.with({
    preExtrapolation: keepSlope(preExtrapolation, 'pre'),
    postExtrapolation: keepSlope(postExtrapolation, 'post'),
  });
}

/** For the side of a spline that is not cut: how far its knots must reach, given the other side's cut, and what follows. */
function keepEnd(spline: Spline, side: Side, cut: number): [time: number, beyond: Extrapolation] {
  const extrapolation = spline[`${side}Extrapolation`];
  const end = getEndTimes(spline)[side === 'pre' ? 0 : 1];
  const outwards = side === 'pre' ? -1 : 1;
  const overshoot = Math.max((cut - end) * outwards, 0);
  const beyond = resolveExtrapolation(spline, getLoopedKnots(spline), side);
  if (beyond.kind === 'tail') return [end + outwards * overshoot, extrapolation];
  // One whole lap has to be left, to be repeated.
  const lapStart = end + outwards * Math.ceil(overshoot / beyond.span) * beyond.span;
  return [lapStart + outwards * beyond.span, { ...extrapolation, loopBoundaryTime: lapStart }];
}

/** Joins splines of one value type, each starting at the time where the last ends. Throws a `RangeError` otherwise. */
export function concatenateSplines(splines: readonly Spline[]): Spline {
  const parts = splines.filter((spline) => !spline.isEmpty()).map((spline) => spline.bakeInnerLoops());
  if (parts.length < 2) return parts[0] ?? new Spline();
  const [head, tail] = [parts[0], parts[parts.length - 1]];
  const knots = [...head.knots];
  for (const {
    knots: [start, ...rest],
    valueType,
  } of parts.slice(1)) {
    const end = knots[knots.length - 1];
    if (valueType !== head.valueType)
      throw new RangeError(`Cannot join a ${valueType} spline to a ${head.valueType} spline`);
    if (start.time !== end.time)
      throw new RangeError(`Cannot join a spline that starts at ${start.time} to one that ends at ${end.time}`);
    knots.splice(-1, 1, joinKnots(end, start), ...rest);
  }
  const bound = (extrapolation: Extrapolation, time: number) =>
    isLooping(extrapolation)
      ? { ...extrapolation, loopBoundaryTime: extrapolation.loopBoundaryTime ?? time }
      : extrapolation;
  const preExtrapolation = bound(head.preExtrapolation, getEndTimes(head)[1]);
  const postExtrapolation = bound(tail.postExtrapolation, getEndTimes(tail)[0]);
  return setKnots(new Spline({ valueType: head.valueType, preExtrapolation, postExtrapolation }), knots);
}

/** The times, within some, outside which two splines are sure to be the same. It is empty if they are the same throughout. */
export function diffSplines(a: Spline, b: Spline, times = Interval.full()): Interval {
  if (a.isEmpty() || b.isEmpty()) return a.isEmpty() && b.isEmpty() ? new Interval() : times;
  const ends = [a, b].flatMap(getEndTimes);
  // Two spans beyond the knots, every kind of extrapolation has shown all that it does.
  const margin = 2 * (Math.max(...ends) - Math.min(...ends)) + 1;
  const from = Number.isFinite(times.min) ? times.min : Math.min(...ends, times.max) - margin;
  const to = Number.isFinite(times.max) ? times.max : Math.max(...ends, times.min) + margin;
  const [ours, theirs] = [a, b].map(
    (spline) => new Map(listSegments(spline, from, to).map((segment) => [describe(segment, spline), segment])),
  );
  const changed = [...ours, ...theirs].filter(([key]) => !(ours.has(key) && theirs.has(key)));
  const spanOf = ({ start, end, source }: Segment) =>
    new Interval(
      source.startsWith('preExtrap') ? -Infinity : start.time,
      source.startsWith('postExtrap') ? Infinity : end.time,
      true,
      false,
    );
  return changed.reduce((hull, [, segment]) => hull.hull(spanOf(segment)), new Interval()).intersection(times);
}

/** All that shapes a segment, as a key. */
function describe({ start, end }: Segment, { curveType }: Spline): string {
  const kind = start.nextInterpolation;
  const widths = curveType === 'bezier' ? [start.postTangent.width, end.preTangent.width] : [];
  const tangents = kind === 'curve' ? [start.postTangent.slope, end.preTangent.slope, ...widths] : [];
  const values = kind === 'none' ? [] : kind === 'held' ? [start.value] : [start.value, end.preValue ?? end.value];
  return [kind, start.time, end.time, ...values, ...tangents].join();
}

function getEndTimes(spline: Spline): [number, number] {
  const knots = getLoopedKnots(spline);
  return [knots.get(0).time, knots.get(knots.length - 1).time];
}

function joinSegments(segments: Segment[]): Knot[] {
  const starts = segments.map(({ start }, i) => (i === 0 ? start : joinKnots(segments[i - 1].end, start)));
  return [...starts, ...segments.slice(-1).map(({ end }) => end)];
}
