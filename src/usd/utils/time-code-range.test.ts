import { expect, test } from 'vitest';
import { parseFrameSpec } from './frame-spec.ts';
import { TimeCodeRange } from './time-code-range.ts';

test.each([
  ['123', [123]],
  ['101:103', [101, 102, 103]],
  ['-1:-3', [-1, -2, -3]],
  ['101:106x2', [101, 103, 105]],
  ['1:2x0.5', [1, 1.5, 2]],
])('%s is read, iterated and written back', (spec, times) => {
  const range = TimeCodeRange.fromFrameSpec(spec);
  expect([[...range], range.length, String(range)]).toEqual([times, times.length, spec]);
});

test('an empty spec is an empty range', () => {
  expect(TimeCodeRange.fromFrameSpec('').equals(new TimeCodeRange())).toBe(true);
  expect([[...new TimeCodeRange()], String(new TimeCodeRange())]).toEqual([[], 'NONE']);
});

test.each([
  ['1:2:3', 'Invalid FrameSpec "1:2:3"'],
  ['1x2', 'Invalid FrameSpec'],
  ['1:5x0', 'cannot be zero'],
  ['5:1x2', 'leads away'],
  ['1:1e999', 'finite'],
])('%s is refused', (spec, message) => {
  expect(() => TimeCodeRange.fromFrameSpec(spec)).toThrow(message);
});

test('a list of specs knows the decimals of its finest stride', () => {
  const { ranges, minFloatPrecision } = parseFrameSpec('1:1.5x0.25,7');
  expect([ranges.flatMap((range) => [...range]), minFloatPrecision]).toEqual([[1, 1.25, 1.5, 7], 2]);
});
