import { expect, it } from 'vitest';
import { computeSmoothNormals } from './smooth-normals.ts';

// Two triangles that meet at point 0: one faces +Z with legs of 2, the other +Y with legs of 1.
const points = Float32Array.of(0, 0, 0, 2, 0, 0, 0, 2, 0, 0, 0, 1, 1, 0, 0);
const faces = { counts: Int32Array.of(3, 3), indices: Int32Array.of(0, 1, 2, 0, 3, 4) };

it.each([
  [false, 1],
  [true, -1],
])('weighs corners by their size (left-handed: %s)', (leftHanded, sign) => {
  const [x, y, z] = computeSmoothNormals({ ...faces, leftHanded }, points);
  expect(x).toBeCloseTo(0);
  expect(y).toBeCloseTo(sign / Math.sqrt(17));
  expect(z).toBeCloseTo((4 * sign) / Math.sqrt(17));
});
