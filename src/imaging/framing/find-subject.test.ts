import { expect, test } from 'vitest';
import { stageFrom } from '../../usd/stage/testing/stage-from.ts';
import { SceneDelegate } from '../index.ts';
import { rounded, translate } from '../testing/drawn-scene.ts';

async function subjectOf(body, metadata = '') {
  const delegate = new SceneDelegate(await stageFrom(`#usda 1.0\n(\n${metadata}\n)\n${body}`), { batching: true });
  for await (const _ of delegate.update(0));
  return rounded(delegate.findSubject());
}

const cube = (name, ...place) => `def Cube "${name}" {${translate(...place)}}\n`;
const ground = (half, y = -1, x = 0) => `def Mesh "Ground${x}" {
  int[] faceVertexCounts = [4]
  int[] faceVertexIndices = [0, 1, 2, 3]
  point3f[] points = [(-${half}, 0, -${half}), (${half}, 0, -${half}), (${half}, 0, ${half}), (-${half}, 0, ${half})]
  ${translate(x, y)}
}\n`;
const sized = (type, name, size) => `def ${type} "${name}" {\ndouble size = ${size}\ndouble radius = ${size / 2}\n}\n`;
const UNIT = [-1, -1, -1, 1, 1, 1];

test.each([
  ['a vast ground', ground(50)],
  ['a ground of tiles', [0, 2, 4, 6, 8, 10].map((x) => ground(1, -1, x)).join('')],
  ['a stray', cube('Stray', 1e4)],
  ['a ground and a stray', ground(50) + cube('Stray', 1e4)],
  [
    'an instanced stray',
    `class "Kit" {\n${cube('Part', 0)}}\ndef Xform "Far" (\ninstanceable = true\nreferences = </Kit>\n) {${translate(1e4)}}`,
  ],
  ['a modelled sky', sized('Cube', 'Sky', 1e4)],
])('the subject leaves out %s', async (_, others) => {
  expect(await subjectOf(cube('Box', 0) + sized('Sphere', 'Core', 1) + others)).toEqual(UNIT);
});

test('the subject keeps a rug, a neighbour, a wing, and a statue round its marker', async () => {
  expect(await subjectOf(cube('Box', 0) + ground(2))).toEqual([-2, -1, -2, 2, 1, 2]);
  expect(await subjectOf(cube('Box', 0) + cube('Next', 10))).toEqual([-1, -1, -1, 11, 1, 1]);
  expect(await subjectOf(cube('Box', 0) + ground(9, 1))).toEqual([-9, -1, -9, 9, 1, 9]);
  expect((await subjectOf(sized('Sphere', 'Statue', 2) + sized('Cube', 'Marker', 0.001)))[3]).toBe(1);
});

test('the subject holds a short animation, but not a journey', async () => {
  const rising = (height) => `def Cube "Box" {
    double3 xformOp:translate.timeSamples = { 0: (0, 0, 0), 5: (0, ${height}, 0), 10: (0, 0, 0) }
    uniform token[] xformOpOrder = ["xformOp:translate"]
  }\n${ground(50)}`;
  const range = 'startTimeCode = 0\nendTimeCode = 10';
  expect(await subjectOf(rising(6), range)).toEqual([-1, -1, -1, 1, 7, 1]);
  expect(await subjectOf(rising(600), range)).toEqual(UNIT);
});

test('the motion of an instancer is followed only while it is quick to measure', async () => {
  const shards = (count) => {
    const each = (make) => Array.from({ length: count }, (_, index) => make(index));
    return `def PointInstancer "Shards" {
      rel prototypes = [${each((index) => `</Shards/P${index}>`)}]
      int[] protoIndices = [${each((index) => index)}]
      point3f[] positions = [${each(() => '(0, 0, 0)')}]
      double3 xformOp:translate.timeSamples = { 0: (0, 0, 0), 10: (0, 6, 0) }
      uniform token[] xformOpOrder = ["xformOp:translate"]
      ${each((index) => cube(`P${index}`, 0)).join('')}
    }`;
  };
  const range = 'startTimeCode = 0\nendTimeCode = 10';
  expect(await subjectOf(shards(3), range)).toEqual([-1, -1, -1, 1, 7, 1]);
  expect(await subjectOf(shards(600), range)).toEqual(UNIT);
});
