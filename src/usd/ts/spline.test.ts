import { expect, test } from 'vitest';
import { Interval } from '../gf/index.ts';
import * as ts from './index.ts';

const curved = (time, value, slope = 0) => ({
  time,
  value,
  nextInterpolation: 'curve',
  preTangent: { width: 1, slope },
  postTangent: { width: 1, slope },
});
const wave = new ts.Spline({
  knots: [curved(0, 0, 2), { ...curved(4, 5), nextInterpolation: 'held' }, curved(6, 3, -1), curved(9, 1)],
});
const times = Array.from({ length: 200 }, (_, i) => -19.97 + i * 0.2);
const expectSameCurve = (a, b, at = times) => {
  for (const time of at) expect(a.eval(time), `at ${time}`).toBeCloseTo(b.eval(time), 9);
};

test.each(['repeat', 'reset', 'oscillate'])('baking, truncating and sampling a %s loop keep its curve', (mode) => {
  const looped = wave.with({ preExtrapolation: { mode }, postExtrapolation: { mode } });
  const span = new Interval(-20, 20);
  expectSameCurve(new ts.Spline({ knots: ts.getKnotsWithLoopsBaked(looped, span) }), looped);
  expectSameCurve(ts.truncateSpline(looped, span), looped);
  for (const { points } of ts.sampleSpline(looped, span, { timeScale: 100, valueScale: 100, tolerance: 0.5 })) {
    for (const [i, [time, value]] of points.slice(1).entries()) {
      expect(Math.abs(looped.eval((time + points[i][0]) / 2) - (value + points[i][1]) / 2)).toBeLessThan(0.02);
    }
  }
});

test('breaking down keeps the curve, and says why it cannot', () => {
  expectSameCurve([-3, 1.5, 5, 8, 12].reduce(ts.breakdown, wave), wave);
  expect(() => ts.breakdown(wave, 4)).toThrow('it has a knot there');
});

test('billions of inner loops evaluate at once, and refuse to be sampled whole', () => {
  const innerLoops = { protoStart: 0, protoEnd: 4, numPreLoops: 0, numPostLoops: 2e9, valueOffset: 1 };
  const looped = wave.with({ innerLoops });
  expect(looped.eval(4e9)).toBe(1e9);
  expect(looped.evalHeld(9)).toBe(2);
  expect(() => ts.sampleSpline(looped, { min: 0, max: 4e9 }, { timeScale: 1, valueScale: 1, tolerance: 1 })).toThrow(
    'shorter time',
  );
});

test('joined splines keep both curves, with a jump between them', () => {
  const next = wave.retimed(9, 1);
  const joined = ts.concatenateSplines([wave, next]);
  expectSameCurve(joined, wave, [1, 8.9]);
  expectSameCurve(joined, next, [9, 10, 17]);
  expect([joined.doSidesDiffer(9), joined.doSidesDiffer(10)]).toEqual([true, false]);
  expect(() => ts.concatenateSplines([wave, wave])).toThrow('starts at 0');
});

test('a diff spans the segments that an edit touches', () => {
  expect(ts.diffSplines(wave, wave.with({})).isEmpty()).toBe(true);
  expect(String(ts.diffSplines(wave, ts.setKnot(wave, curved(6, 7))))).toBe('[6, 9)');
  expect(String(ts.diffSplines(wave, wave.with({ postExtrapolation: { mode: 'repeat' } })))).toBe('[9, Infinity)');
});

test('bad knots are refused', () => {
  expect(() => ts.setKnot(wave, { time: 1, value: Number.NaN })).toThrow('not finite');
  expect(() => ts.setKnot(wave, { time: 1, preTangent: { width: -1 } })).toThrow('negative width');
  expect(() => ts.removeKnot(wave, 1)).toThrow('no knot at time 1');
});

test('a spline survives structured cloning', () => {
  expectSameCurve(new ts.Spline(structuredClone(wave)), wave);
});

test('an inner loop that ends on the last knot has that instant, as in OpenUSD', () => {
  const innerLoops = { protoStart: 6, protoEnd: 7, numPreLoops: 0, numPostLoops: 1, valueOffset: 1.5 };
  const spline = new ts.Spline({ knots: [curved(6, 1), curved(8, 9)], innerLoops });
  expect([spline.eval(8), spline.eval(8.5)]).toEqual([4, 9]);
});

test('removing a knot shortens tangents only if asked to', () => {
  const long = { ...curved(0, 0), postTangent: { width: 9, slope: 0 } };
  const spline = new ts.Spline({ knots: [long, curved(1, 1), curved(2, 2)] });
  expect([undefined, 'contain'].map((mode) => ts.removeKnot(spline, 1, mode).knots[0].postTangent.width)).toEqual([
    9, 2,
  ]);
});
