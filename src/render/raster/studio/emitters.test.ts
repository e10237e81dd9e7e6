import { Box3, Vector3 } from 'three/webgpu';
import { expect, test } from 'vitest';
import { emittersOf } from './emitters.ts';
import { IES_COLUMNS, parseIes } from './ies-profile.ts';
import { shadowViewOf } from './shadow-views.ts';

const DOUBLED = [2, 0, 0, 0, 0, 2, 0, 0, 0, 0, 2, 0, 0, 0, 10, 1];
const light = (type, changes) => ({
  type,
  transform: DOUBLED,
  radius: 1,
  length: 3,
  width: 5,
  height: 7,
  angle: 60,
  ...changes,
});

test.each([
  ['sphere', 16 * Math.PI],
  ['disk', 4 * Math.PI],
  ['rect', 140],
  ['cylinder', 24 * Math.PI],
  ['distant', Math.PI / 4],
])('normalize divides a %s light by its size in the world', (type, size) => {
  expect(emittersOf(light(type))[0].gain).toBeCloseTo(1);
  expect(1 / emittersOf(light(type, { normalize: true }))[0].gain).toBeCloseTo(size);
});

test('a sphere that is treated as a point keeps its power', () => {
  const [{ radius, gain }] = emittersOf(light('sphere', { treatAsPoint: true }));
  expect([radius < 0.01, gain * radius ** 2]).toEqual([true, expect.closeTo(4)]);
});

test('a mesh light that is a turned rectangle becomes that rectangle', () => {
  const [a, b, c, d] = [
    [0, 0, 0],
    [3, 3, 0],
    [2, 4, 0],
    [-1, 1, 0],
  ];
  const emitters = emittersOf(light('mesh', { triangles: Float32Array.from([a, c, d, a, b, c].flat()) }));
  const [{ center, u, v, axis, gain }] = emitters;
  const expected = [1, 2, 4, 10, 3 * Math.SQRT2, Math.SQRT2, 1, 1];
  expect([emitters.length, ...center, u.length(), v.length(), axis.z, gain]).toEqual(
    expected.map((value) => expect.closeTo(value)),
  );
});

test('a shadow needs a cube only for a light among the geometry that has no narrow cone', () => {
  const kindOf = (changes, size) =>
    shadowViewOf(
      emittersOf(light('sphere', changes))[0],
      new Box3().setFromCenterAndSize(new Vector3(), new Vector3(size, size, size)),
    ).kind;
  expect([kindOf({}, 1), kindOf({}, 30), kindOf({ shaping: { coneAngle: 30 } }, 30)]).toEqual([
    'perspective',
    'cube',
    'perspective',
  ]);
});

const ies = (counts, table, tilt = 'NONE') =>
  `IESNA91\r\nTILT=${tilt}\r\n1 -1 2 ${counts} 1 2 0 0 0\r\n1 1 10\r\n${table}`;

test('an IES profile repeats its quadrant, and is dark where it lists nothing', () => {
  const { intensities, mean } = parseIes(ies('2 2', '0 90\n0 90\n1 1\n3 3', 'INCLUDE\n1\n2\n0 90\n1 1'));
  const at = (row, turns) => intensities[row * IES_COLUMNS + Math.round(turns * (IES_COLUMNS - 1))];
  expect([at(10, 0), at(10, 0.25), at(10, 0.5), at(10, 0.75), at(60, 0), mean]).toEqual(
    [2, 6, 2, 6, 0, 2].map((value) => expect.closeTo(value, 0)),
  );
});

test.each([
  ['<html>', 'not an IES file'],
  [ies('2 2', '0 90\n0 90\n1 1'), 'cut off'],
  [ies('1e9 1e9', '0'), 'cut off'],
])('a bad IES file is refused with its fault', (text, fault) => {
  expect(() => parseIes(text)).toThrow(fault);
});
