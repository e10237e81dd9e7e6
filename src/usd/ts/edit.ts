import { type AntiRegression, type InteractiveAntiRegression, preventRegression } from './anti-regression.ts';
import { createKnot, type Knot, type KnotInit } from './knot.ts';
import type { Spline } from './spline.ts';
import type { CurveType } from './spline-data.ts';
import { updateTangents } from './tangents.ts';

/** Adds a knot, or replaces the one at its time, and updates the tangents around it. Throws a `RangeError` for a bad knot. */
export function setKnot(spline: Spline, knot: KnotInit, mode: AntiRegression = 'keepRatio'): Spline {
  const edited = spline.with({ knots: [...spline.knots, checkKnot(knot)] });
  const index = edited.knots.findIndex(({ time }) => time === (knot.time ?? 0));
  return settleTangents(edited, mode, index - 1, index + 1);
}

/** Replaces all knots, and updates their tangents. */
export function setKnots(spline: Spline, knots: readonly KnotInit[], mode: AntiRegression = 'keepRatio'): Spline {
  return settleTangents(spline.with({ knots: knots.map(checkKnot) }), mode);
}

/**
 * Takes away the knot at a time, and updates the automatic tangents around the gap. Throws a `RangeError` if there is
 * none. OpenUSD shortens no tangent here, and nor does this unless `mode` says so.
 */
export function removeKnot(spline: Spline, time: number, mode: AntiRegression = 'none'): Spline {
  const index = indexOfKnot(spline, time);
  return settleTangents(spline.with({ knots: spline.knots.toSpliced(index, 1) }), mode, index - 1, index);
}

/** Changes the kind of curve. Going to Hermite sets each tangent's width to a third of its segment. */
export function setCurveType(spline: Spline, curveType: CurveType, mode: AntiRegression = 'keepRatio'): Spline {
  return curveType === spline.curveType ? spline : settleTangents(spline.with({ curveType }), mode);
}

/** Whether any curve would double back in time or, for `contain`, any tangent is longer than its segment. */
export function hasRegressiveTangents(spline: Spline, mode: AntiRegression = 'keepRatio'): boolean {
  return adjustRegressiveTangents(spline, mode === 'none' ? 'keepRatio' : mode) !== spline;
}

/** With its regressive tangents shortened, or the same spline if it has none. */
export function adjustRegressiveTangents(spline: Spline, mode: AntiRegression = 'keepRatio'): Spline {
  const knots = [...spline.knots];
  if (spline.curveType === 'bezier') shortenTangents(knots, mode, 0, knots.length - 1);
  return knots.every((knot, i) => knot === spline.knots[i]) ? spline : spline.with({ knots });
}

/**
 * One step of a drag, as OpenUSD's RegressionPreventer takes it: the knot that was at `time` becomes `proposed`, and
 * tangents give way as `mode` says. Pass the spline from before the drag each time, so that neighbours spring back.
 */
export function dragKnot(
  spline: Spline,
  time: number,
  proposed: KnotInit,
  mode: AntiRegression | InteractiveAntiRegression,
): Spline {
  const index = indexOfKnot(spline, time);
  const knots = [...spline.knots];
  if (mode !== 'none') limitAround(knots, index, mode === 'contain' ? mode : 'limitOpposite');
  const dragged = checkKnot(proposed);
  const moved = [...spline.with({ knots: [...knots.toSpliced(index, 1), dragged] }).knots];
  limitAround(
    moved,
    moved.findIndex((knot) => knot.time === dragged.time),
    mode,
  );
  return spline.with({ knots: moved });
}

/** Derives the tangents of the knots from one index to another, and keeps the curves between them from regressing. */
export function settleTangents(spline: Spline, mode: AntiRegression, from = 0, to = Infinity): Spline {
  const [first, last] = [Math.max(0, from), Math.min(spline.knots.length - 1, to)];
  const knots = spline.knots.map((knot, i, all) =>
    i < first || i > last ? knot : updateTangents(knot, all[i - 1], all[i + 1], spline.curveType),
  );
  if (spline.curveType === 'bezier') shortenTangents(knots, mode, first, last);
  return spline.with({ knots });
}

function shortenTangents(knots: Knot[], mode: AntiRegression, first: number, last: number): void {
  for (let i = first; i < last; i++) knots.splice(i, 2, ...preventRegression(knots[i], knots[i + 1], mode));
}

function limitAround(knots: Knot[], index: number, mode: AntiRegression | InteractiveAntiRegression): void {
  if (index > 0) knots.splice(index - 1, 2, ...preventRegression(knots[index - 1], knots[index], mode, 'end'));
  if (index < knots.length - 1) knots.splice(index, 2, ...preventRegression(knots[index], knots[index + 1], mode));
}

function indexOfKnot(spline: Spline, time: number): number {
  const index = spline.knots.findIndex((knot) => knot.time === time);
  if (index < 0) throw new RangeError(`The spline has no knot at time ${time}`);
  return index;
}

function checkKnot(init: KnotInit): Knot {
  const knot = createKnot(init, Number);
  const { time, value, preValue = 0, preTangent, postTangent } = knot;
  const widths = [preTangent.width, postTangent.width];
  if (![time, value, preValue, preTangent.slope, postTangent.slope, ...widths].every(Number.isFinite)) {
    throw new RangeError(`The knot at time ${time} holds a number that is not finite`);
  }
  if (Math.min(...widths) < 0) throw new RangeError(`The knot at time ${time} has a tangent of negative width`);
  return knot;
}
