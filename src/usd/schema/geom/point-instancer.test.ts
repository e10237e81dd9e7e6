import { expect, test } from 'vitest';
import { computeExtent, computeInstanceTransforms, computePointsAtTime } from '../index.ts';
import { expectNumbers, primsOf, xform } from '../testing/scene.ts';

const instancer = (body, metadata = '') =>
  primsOf(`#usda 1.0
  (timeCodesPerSecond = 10)
  def PointInstancer "I" (${metadata}) {
    rel prototypes = </I/P>
    ${body}
    def Cube "P" { ${xform('float xformOp:translateY = 1')} }
  }`)('/I');
const origins = ({ transforms }) => transforms.filter((_, i) => i % 16 >= 12 && i % 16 < 15);
const MOVING = 'int[] protoIndices = [0]\npoint3f[] positions.timeSamples = { 0: [(0, 0, 0)], 10: [(0, 0, 10)] }';

test('the prototype acts first, then scale, orientation and position', () => {
  const prim = instancer(`int[] protoIndices = [0]
    point3f[] positions = [(5, 0, 0)]
    float3[] scales = [(2, 2, 2)]
    quatf[] orientationsf = []
    quath[] orientations = [(0, 1, 0, 0)]`);
  expectNumbers(origins(computeInstanceTransforms(prim)), [5, -2, 0]);
  expectNumbers(origins(computeInstanceTransforms(prim, 0, { prototypeTransforms: false })), [5, 0, 0]);
  expectNumbers(computeExtent(prim), [3, -4, -2, 7, 0, 2]);
});

test('inactive and invisible ids are left out', () => {
  const body = `int[] protoIndices = [0, 0, 0]
    int64[] ids = [7, 8, 9]
    int64[] invisibleIds = [9]
    point3f[] positions = [(1, 0, 0), (2, 0, 0), (3, 0, 0)]`;
  const instances = computeInstanceTransforms(instancer(body, 'inactiveIds = [7]'));
  expect([...instances.instanceIndices]).toEqual([1]);
  expectNumbers(origins(instances), [2, 1, 0]);
});

test('rates of change replace interpolation only when they are sampled with the positions', () => {
  const rates = (times) => `${MOVING}
    vector3f[] velocities.timeSamples = { ${times.map((time) => `${time}: [(2, 0, 0)]`)} }
    vector3f[] accelerations.timeSamples = { 0: [(8, 0, 0)], 10: [(0, 0, 0)] }`;
  expectNumbers(origins(computeInstanceTransforms(instancer(rates([0, 10])), 5)), [2, 1, 0]);
  expectNumbers(origins(computeInstanceTransforms(instancer(rates([0, 9])), 5)), [0, 1, 5]);
});

test('angular velocities are degrees a second', () => {
  const prim = instancer(`${MOVING}
    quath[] orientations.timeSamples = { 0: [(1, 0, 0, 0)] }
    vector3f[] angularVelocities.timeSamples = { 0: [(0, 0, 180)] }`);
  expectNumbers(origins(computeInstanceTransforms(prim, 5)), [-1, 0, 0]);
});

test.each([
  ['', 'no protoIndices'],
  ['int[] protoIndices = [1]', 'uses prototype 1, but has 1'],
  ['int[] protoIndices = [0, 0]\npoint3f[] positions = [(0, 0, 0)]', 'each of its 2 instances'],
])('arrays that do not fit give a problem: %s', (body, problem) => {
  expect(computeInstanceTransforms(instancer(body)).problem).toContain(problem);
});

test('points move by their velocities', () => {
  const prim = primsOf(`def Points "P" {
    point3f[] points.timeSamples = { 0: [(0, 0, 0)], 24: [(0, 0, 0), (1, 1, 1)] }
    vector3f[] velocities.timeSamples = { 0: [(4, 0, 0)], 24: [] }
  }`)('/P');
  expectNumbers(computePointsAtTime(prim, 6), [1, 0, 0]);
});
