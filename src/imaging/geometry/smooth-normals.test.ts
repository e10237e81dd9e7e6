import { expect, it } from 'vitest';
import { computeSmoothNormals } from './smooth-normals.ts';

// Two triangles that meet at point 0: one faces +Z with legs of 2, the other +Y with legs of 1.
const points = Float32Array.of(0, 0, 0, 2, 0, 0, 0, 2, 0, 0, 0, 1, 1, 0, 0);
const faces = { counts: Int32Array.of(3, 3), indices: Int32Array.of(0, 1, 2, 0, 3, 4) };

it.each([
  [false, 1],
  [true, -1],
])('weighs corners by their size (left-handed: %s)', (leftHanded, sign) => {
  const [x, y, z] = computeSmoothNormals({ ...faces, leftHanded }, points).normals;
  expect(x).toBeCloseTo(0);
  expect(y).toBeCloseTo(sign / Math.sqrt(17));
  expect(z).toBeCloseTo((4 * sign) / Math.sqrt(17));
});

it('treats a quad as it does any polygon', () => {
  const warped = Float32Array.of(0, 0, 0, 2, 0, 1, 3, 2, 0, 0, 1, 1);
  const { normals } = computeSmoothNormals({ counts: Int32Array.of(4), indices: Int32Array.of(0, 1, 2, 3) }, warped);
  for (let corner = 0; corner < 4; corner++) {
    const indices = Int32Array.of((corner + 3) % 4, corner, (corner + 1) % 4);
    const alone = computeSmoothNormals({ counts: Int32Array.of(3), indices }, warped).normals;
    expect(normals.slice(corner * 3, corner * 3 + 3)).toEqual(alone.slice(corner * 3, corner * 3 + 3));
  }
});

it.each([
  [[0, 1, 2], false],
  [[1, 2, 3, 0], false],
  [[0, 1, 2, 3], true],
  [[0, 4, 1, 2, 3], true],
])('tells whether the fan of %j may fold', (corners, mayFold) => {
  // A dart, whose notch is point 1.
  const dart = Float32Array.of(0, 0, 0, 2, 1, 0, 4, 0, 0, 2, 3, 0, 1, 0.5, 0);
  const face = { counts: Int32Array.of(corners.length), indices: Int32Array.from(corners) };
  expect(computeSmoothNormals(face, dart).mayFold).toBe(mayFold);
});
