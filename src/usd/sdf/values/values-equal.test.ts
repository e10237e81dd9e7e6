import { expect, test } from 'vitest';
import { Spline } from '../../ts/index.ts';
import { valuesEqual } from './values.ts';

test('splines are equal when their knots and extrapolations are', () => {
  const spline = (slope, mode = 'held') =>
    new Spline({ knots: [{ time: 1, value: 2, postTangent: { slope } }], postExtrapolation: { mode } });
  expect([spline(3), spline(4), spline(3, 'linear')].map((other) => valuesEqual(spline(3), other))).toEqual([
    true,
    false,
    false,
  ]);
});
