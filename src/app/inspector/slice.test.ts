import { expect, test } from 'vitest';
import { parseSlice } from './slice.ts';

test.each([
  ['', [0, 1, 2, 3, 4]],
  ['1:3', [1, 2]],
  ['::2', [0, 2, 4]],
  ['::-1', [4, 3, 2, 1, 0]],
  ['-2:', [3, 4]],
  [':-9', []],
  ['9:1:-2', [4, 2]],
  ['-1', [4]],
  ['5', []],
])('the slice "%s" of five elements', (text, indices) => {
  const { start, step, count } = parseSlice(text, 5);
  expect(Array.from({ length: count }, (_, at) => start + at * step)).toEqual(indices);
});

test.each(['a', '::0', '1:2:3:4', '1.5'])('"%s" is no slice', (text) => {
  expect(parseSlice(text, 5)).toBeUndefined();
});
