import { lerp } from '../gf/numbers/math.ts';
import { preventRegression } from './anti-regression.ts';
import { getPreValue, type Knot } from './knot.ts';
import type { CurveType } from './spline-data.ts';

/** The four control values of one coordinate of a cubic Bezier curve. */
export type Cubic = readonly [number, number, number, number];

/** A curved segment. Its time never runs backwards. */
export interface Bezier {
  time: Cubic;
  value: Cubic;
}

/** The curve between two knots. Regressive tangents act as if shortened in proportion. */
export function getBezier(startKnot: Knot, endKnot: Knot, curveType: CurveType): Bezier {
  const [start, end] = preventRegression(startKnot, endKnot, 'keepRatio');
  const third = (end.time - start.time) / 3;
  const [out, into] = curveType === 'hermite' ? [third, third] : [start.postTangent.width, end.preTangent.width];
  const arrival = getPreValue(end);
  return {
    time: [start.time, start.time + out, end.time - into, end.time],
    value: [start.value, start.value + out * start.postTangent.slope, arrival - into * end.preTangent.slope, arrival],
  };
}

export function evalCubic([a, b, c, d]: Cubic, u: number): number {
  return a + u * (3 * (b - a) + u * (3 * (a - 2 * b + c) + u * (d - a + 3 * (b - c))));
}

export function evalCubicDerivative([a, b, c, d]: Cubic, u: number): number {
  return 3 * ((1 - u) ** 2 * (b - a) + 2 * u * (1 - u) * (c - b) + u * u * (d - c));
}

/** The parameter at which a curve reaches a time, by Newton steps that bisection keeps in bounds. */
export function findParameter({ time: [start, b, c, end] }: Bezier, time: number): number {
  const cubic: Cubic = [start - time, b - time, c - time, end - time];
  let [low, high, u] = [0, 1, (time - start) / (end - start)];
  for (let step = 0; step < 64; step++) {
    const error = evalCubic(cubic, u);
    if (error === 0) break;
    if (error < 0) low = u;
    else high = u;
    const next = u - error / evalCubicDerivative(cubic, u);
    if (Math.abs(next - u) < 1e-15) break;
    u = next > low && next < high ? next : (low + high) / 2;
  }
  return u;
}

/** The parts of a curve before and after a parameter. */
export function splitBezier({ time, value }: Bezier, u: number): [Bezier, Bezier] {
  const [times, values] = [splitCubic(time, u), splitCubic(value, u)];
  return [
    { time: times[0], value: values[0] },
    { time: times[1], value: values[1] },
  ];
}

function splitCubic([a, b, c, d]: Cubic, u: number): [Cubic, Cubic] {
  const [ab, bc, cd] = [lerp(u, a, b), lerp(u, b, c), lerp(u, c, d)];
  const [abc, bcd] = [lerp(u, ab, bc), lerp(u, bc, cd)];
  const point = lerp(u, abc, bcd);
  return [
    [a, ab, abc, point],
    [point, bcd, cd, d],
  ];
}
