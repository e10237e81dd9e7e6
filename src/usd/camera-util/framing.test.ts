import { expect, test } from 'vitest';
import { Range2d, Rect2i } from '../gf/index.ts';
import { Framing } from './framing.ts';

test('a camera with the aspect ratio of the pixels has a square filmback, even in a window of no height', () => {
  const framing = new Framing(new Rect2i([0, 0], [1, 1]), new Range2d([1, 0], [2, 0]), 2.39);
  const { min, max } = framing.computeFilmbackWindow(2.39, 'fit');
  expect([...min, ...max]).toEqual([1, -0.5, 2, 0.5]);
});
