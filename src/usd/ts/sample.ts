import type { Interval } from '../gf/numbers/interval.ts';
import { lerp } from '../gf/numbers/math.ts';
import { type Bezier, getBezier, splitBezier } from './bezier.ts';
import { evalSegment } from './evaluate.ts';
import { type CurveSource, listSegments, type Segment } from './segments.ts';
import type { CurveType, SplineData } from './spline-data.ts';

type Point = [time: number, value: number];

/** An unbroken stretch of a sampled spline. */
export interface Polyline {
  points: Point[];
  source: CurveSource;
}

/** How finely to sample. With the scales in pixels per unit, the tolerance is in pixels. */
export interface SampleOptions {
  timeScale: number;
  valueScale: number;
  tolerance: number;
}

const MAX_DEPTH = 16;

/**
 * Straight lines that follow a spline to within a tolerance, for drawing. A new polyline starts at each jump, after each
 * value block, and where the source changes. Throws a `RangeError` unless the times are finite and the options positive.
 */
export function sampleSpline(
  spline: SplineData,
  times: Pick<Interval, 'min' | 'max'>,
  options: SampleOptions,
): Polyline[] {
  if (!(Math.min(options.timeScale, options.valueScale, options.tolerance) > 0)) {
    throw new RangeError('The scales and the tolerance for sampling a spline must be positive');
  }
  const polylines: Polyline[] = [];
  for (const segment of listSegments(spline, times.min, times.max)) {
    const [from, to] = [Math.max(times.min, segment.start.time), Math.min(times.max, segment.end.time)];
    const points = sampleSegment(segment, spline.curveType, from, to, options);
    const last = polylines.at(-1);
    if (points.length === 0) continue;
    if (last?.source === segment.source && isSamePoint(last.points[last.points.length - 1], points[0]))
      last.points.push(...points.slice(1));
    else polylines.push({ points, source: segment.source });
  }
  return polylines;
}

function isSamePoint(a: Point, b: Point): boolean {
  return a.every((value, i) => Math.abs(value - b[i]) <= 1e-12 * Math.max(1, Math.abs(value)));
}

function sampleSegment(
  { start, end }: Segment,
  curveType: CurveType,
  from: number,
  to: number,
  options: SampleOptions,
): Point[] {
  if (start.nextInterpolation === 'none' || from >= to) return [];
  if (start.nextInterpolation !== 'curve')
    return [from, to].map((time) => [time, evalSegment(start, end, curveType, time, 'value') ?? 0]);
  // The whole curve is flattened before it is cut, so that its points stay put while a view pans.
  const points: Point[] = [[start.time, start.value], ...flatten(getBezier(start, end, curveType), options, 0)];
  const slack = 1e-12 * (to - from);
  return [
    interpolate(points, from),
    ...points.filter(([time]) => time > from + slack && time < to - slack),
    interpolate(points, to),
  ];
}

function interpolate(points: Point[], time: number): Point {
  const index = Math.max(
    1,
    points.findIndex(([at]) => at >= time),
  );
  const [[startTime, startValue], [endTime, endValue]] = [points[index - 1], points[index]];
  return [time, lerp((time - startTime) / (endTime - startTime), startValue, endValue)];
}

/** Halves a curve until its control points are near its chord. Gives the end of each piece. */
function flatten(curve: Bezier, options: SampleOptions, depth: number): Point[] {
  const x = curve.time.map((time) => (time - curve.time[0]) * options.timeScale);
  const y = curve.value.map((value) => (value - curve.value[0]) * options.valueScale);
  const limit = options.tolerance * Math.hypot(x[3], y[3]);
  const bulges = [1, 2].some((i) => Math.abs(x[i] * y[3] - y[i] * x[3]) > limit);
  if (!bulges || depth === MAX_DEPTH) return [[curve.time[3], curve.value[3]]];
  return splitBezier(curve, 0.5).flatMap((half) => flatten(half, options, depth + 1));
}
