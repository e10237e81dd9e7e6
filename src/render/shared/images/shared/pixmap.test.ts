import { expect, test } from 'vitest';
import { premultiply, toHalves } from './pixmap.ts';

test('sRGB colour is premultiplied in linear light', () => {
  const pixmap = { width: 3, height: 1, data: Uint8Array.of(255, 255, 0, 128, 9, 9, 9, 0, 7, 8, 9, 255) };
  premultiply(pixmap, true);
  expect([...pixmap.data]).toEqual([188, 188, 0, 128, 0, 0, 0, 0, 7, 8, 9, 255]);
});

test('half floats are always finite', () => {
  expect([...toHalves(Float32Array.of(1, Number.NaN, 1e9, Number.NEGATIVE_INFINITY))]).toEqual([
    0x3c00, 0, 0x7bff, 0xfbff,
  ]);
});
