import { expect, test } from 'vitest';
import { computeInstanceMask } from '../usd/schema/index.ts';
import { stageFrom } from '../usd/stage/testing/stage-from.ts';
import { usda } from '../usd/stage/testing/usda.ts';
import { flattenStage } from '../usd/utils/index.ts';
import { Layer, readLayer, Stage, TypedValue, writeUsda, writeUsdc } from './index.ts';
import { BlendShapeQuery, computeLocalToWorldTransform, getPrimvar } from './schema.ts';

/** Text cannot spell metadata of another type, but a crate can. */
function crateWith(fields) {
  const layer = Layer.createAnonymous();
  for (const [name, type, value] of fields) layer.setField(name, new TypedValue(type, value));
  return readLayer(writeUsdc(layer), 'old.usdc');
}
const primFrom = (text) => stageFrom(usda(text)).getPrimAtPath('/A');
const messages = (stage) => stage.getDiagnostics().map(({ severity, message }) => `${severity}: ${message}`);

test('metadata of a near type is used, and flattening keeps it', () => {
  const stage = Stage.openSync(
    crateWith([
      ['metersPerUnit', 'float', Math.fround(0.001)],
      ['timeCodesPerSecond', 'int', 30],
      ['endTimeCode', 'int64', 48n],
    ]),
  );
  expect([stage.metersPerUnit, stage.timeCodesPerSecond, stage.endTimeCode]).toEqual([0.001, 30, 48]);
  expect(writeUsda(flattenStage(stage))).toContain('metersPerUnit = 0.001\n');
  expect(messages(stage)).toContainEqual(expect.stringMatching(/"metersPerUnit" has the type float, not double/));
});

test('metadata of a wrong type is kept and reported, unless composition needs it', () => {
  const stage = Stage.openSync(crateWith([['metersPerUnit', 'string', 'one']]));
  expect(flattenStage(stage).getField('metersPerUnit')).toEqual(new TypedValue('string', 'one'));
  expect(messages(stage)).toEqual([expect.stringMatching(/"metersPerUnit".* cannot be converted/)]);
  expect(() => crateWith([['timeCodesPerSecond', 'string', 'fast']])).toThrow(/old.usdc.*timeCodesPerSecond/);
});

test.each(['uint', 'int64', 'uchar', 'float'])('%s[] serves for indices', (type) => {
  const shape = primFrom(`def BlendShape "A" {|double3[] offsets = [(0, 2, 0)]|${type}[] pointIndices = [1]|}`);
  const points = new Float32Array(6);
  new BlendShapeQuery(shape).addOffsets(points, 1);
  expect([...points]).toEqual([0, 0, 0, 0, 2, 0]);
  expect(messages(shape.stage)).toContainEqual(expect.stringMatching(/^note: .*"pointIndices".*int\[\]/));

  const mesh = primFrom(`def Mesh "A" {|float[] primvars:a = [5, 6]|${type}[] primvars:a:indices = [1, 1, 0]|}`);
  expect([...getPrimvar(mesh, 'a').computeFlattened()]).toEqual([6, 6, 5]);
});

test('int[] serves for the ids of instances', () => {
  const instancer = primFrom(`def PointInstancer "A" {|rel prototypes = </A/B>|def Cube "B" {}
    int[] protoIndices = [0, 0]|point3f[] positions = [(1, 0, 0), (2, 0, 0)]|int[] invisibleIds = [0]|}`);
  expect([...computeInstanceMask(instancer, 0)]).toEqual([0, 1]);
});

test('a value that cannot be converted is reported with its prim', () => {
  const prim = primFrom(`def Sphere "A" {|string radius = "2"
    double xformOp:translate = 1|uniform token[] xformOpOrder = ["xformOp:translate"]|}`);
  prim.getAttribute('radius').get();
  computeLocalToWorldTransform(prim);
  expect(prim.stage.getDiagnostics()).toMatchObject([
    { code: 'invalid-type', path: '/A', message: expect.stringContaining('"radius" the type string') },
    { code: 'invalid-type', path: '/A', message: expect.stringContaining('"xformOp:translate"') },
  ]);
});
