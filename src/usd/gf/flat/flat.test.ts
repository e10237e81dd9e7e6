import { expect, test } from 'vitest';
import * as gf from '../index.ts';

const quat = new gf.Rotation([1, 2, 3], 40).getQuat();
const matrix = gf.Matrix4d.fromScale([2, 3, -4]).multiply(gf.Matrix4d.fromRotation(quat, [5, 6, 7]));

test('every half float survives the round trip', () => {
  const bits = Uint16Array.from({ length: 0x10000 }, (_, i) => i).filter((half) => (half & 0x7fff) <= 0x7c00);
  expect(gf.encodeHalves(gf.decodeHalves(bits))).toEqual(bits);
});

test('halves round to even, underflow and overflow', () => {
  const values = [2049, 2051, 0.1, 2 ** -25, 1.5 * 2 ** -25, 65519, 65520, Number.NaN];
  expect(values.map(gf.roundToHalf)).toEqual([2048, 2052, 0.0999755859375, 0, 2 ** -24, 65504, Infinity, Number.NaN]);
});

test('matrices are composed, inverted and multiplied in place at an offset', () => {
  const store = new Float64Array(40);
  gf.composeMatrix(store, [0, 5, 6, 7], [0, 0, ...quat], [0, 0, 0, 2, 3, -4], 4, 1, 2, 3);
  expect(new gf.Matrix4d(store, 4).isClose(matrix, 1e-12)).toBe(true);
  expect(gf.invertMatrix(store, store, 20, 4)).toBeCloseTo(-24);
  gf.multiplyMatrices(store, store, store, 20, 4, 20);
  expect(new gf.Matrix4d(store, 20).isClose(new gf.Matrix4d(), 1e-12)).toBe(true);
  expect([gf.isIdentityMatrix(store, 4), gf.isIdentityMatrix(gf.setIdentityMatrix(store, 4), 4)]).toEqual([
    false,
    true,
  ]);
});

test('a transformed box is the box of its transformed corners', () => {
  const range = new gf.Range3d([-1, 0, 1], [2, 3, 4]);
  const corners = Array.from({ length: 8 }, (_, i) => range.getCorner(i).toArray()).flat();
  const expected = gf.extendBoxByPoints(gf.setEmptyBox([]), gf.transformPoints(corners, corners, matrix.elements));
  const box = gf.extendBox(gf.setEmptyBox([]), gf.transformBox([], range.toArray(), matrix.elements));
  expect(box).toEqual(expected.map((value) => expect.closeTo(value, 10)));
  expect(gf.isEmptyBox(gf.transformBox([], gf.setEmptyBox([]), matrix.elements))).toBe(true);
});

test('lines work in two dimensions', () => {
  const [onLine, onSegment] = new gf.Line(new gf.Vec2d(0, 1), new gf.Vec2d(2, 0)).findClosestPoints(
    new gf.LineSeg(new gf.Vec2d(3, 2), new gf.Vec2d(3, 5)),
  );
  expect([...onLine.point, ...onSegment.point]).toEqual([3, 1, 3, 2]);
});

test('a smooth ramp eases in and out', () => {
  expect([0, 1, 2, 3, 4].map((value) => gf.smoothRamp(0, 4, value, 0.5, 0.5))).toEqual([0, 0.125, 0.5, 0.875, 1]);
});

test('a ray leaves the eye of a frustum through its window', () => {
  const ray = new gf.Frustum({ position: [0, 0, 5] }).computeRay([1, 0]);
  expect(ray.getPoint(Math.SQRT2).isClose([1, 0, 4], 1e-12)).toBe(true);
});
