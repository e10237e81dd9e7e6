import { expect, test } from 'vitest';
import {
  addXformOp,
  computeCamera,
  computeLinearExposureScale,
  computeLocalToWorldTransform,
  getXformVectors,
  setFromCamera,
  setResetXformStack,
  setXformVectors,
  XformCache,
  XformQuery,
} from '../index.ts';
import { expectNumbers, primsOf, xform } from '../testing/scene.ts';

const query = (...ops) => new XformQuery(primsOf(`def Xform "A" {\n${xform(...ops)}}`)('/A'));
const moved = (matrix, point) => matrix.transform(point).toArray();

test('Euler angles turn about the first named axis first', () => {
  const rows = [0.8138, 0.4698, -0.342, 0, -0.441, 0.8826, 0.1632, 0, 0.3785, 0.018, 0.9254, 0, 0, 0, 0, 1];
  expectNumbers(query('float3 xformOp:rotateXYZ = (10, 20, 30)').evaluate(), rows);
});

test('one-axis ops invert by negation and quaternions need no unit length, as in OpenUSD', () => {
  const prim = primsOf(`def Xform "A" {
    float xformOp:translateX = 2
    float xformOp:scaleY = 4
    quatf xformOp:orient = (0.5, 1, 2, 0)
    uniform token[] xformOpOrder = ["xformOp:translateX", "!invert!xformOp:scaleY", "xformOp:orient", "xformOp:scale"]
  }`)('/A');
  const rows = [-0.2, -2.4, -0.7746, 0, 0.6, -2.8, 0.3873, 0, 0.7746, 1.5492, -0.5, 0, 2, 0, 0, 1];
  expectNumbers(new XformQuery(prim).evaluate(), rows);
});

test('a singular op and its inverse cancel', () => {
  const matrix = query('float3 xformOp:scale = (0, 1, 1)', '!invert!xformOp:scale').evaluate();
  expect([matrix[0], matrix[5]]).toEqual([1, 1]);
});

test('one query serves many times', () => {
  const animated = query('double3 xformOp:translate.timeSamples = { 0: (0, 0, 0), 10: (10, 0, 0) }');
  expect([animated.mightBeTimeVarying, animated.getTimeSamples()]).toEqual([true, [0, 10]]);
  expect([2, 7].map((time) => animated.evaluate(time)[12])).toEqual([2, 7]);
});

test('world transforms pass through scopes and stop at a reset', () => {
  const at = primsOf(`def Xform "A" {
    ${xform('float xformOp:rotateZ = 90')}
    def Scope "S" {
      ${xform('float xformOp:translateX = 50')}
      def Cube "Follows" { ${xform('float xformOp:translateX = 1')} }
      def Cube "Resets" { ${xform('float xformOp:scaleX = 9', '!resetXformStack!', 'float xformOp:translateX = 1')} }
    }
  }`);
  const cache = new XformCache();
  expectNumbers(moved(cache.getLocalToWorld(at('/A/S/Follows')), [0, 0, 0]), [0, 1, 0]);
  expectNumbers(moved(cache.getLocalToWorld(at('/A/S/Resets')), [0, 0, 0]), [1, 0, 0]);
  expectNumbers(moved(cache.getRelativeTransform(at('/A/S/Resets'), at('/A')), [0, 0, 0]), [0, -1, 0]);
});

test('authored ops act in reverse order, and each only once', () => {
  const prim = primsOf('def Xform "A" {}')('/A');
  addXformOp(prim, 'translate', { suffix: 'pivot' }).set([1, 0, 0]);
  addXformOp(prim, 'rotateZ').set(90);
  const inverse = addXformOp(prim, 'translate', { suffix: 'pivot', inverse: true });
  setResetXformStack(prim, true);
  expectNumbers(moved(computeLocalToWorldTransform(prim), [2, 0, 0]), [1, 1, 0]);
  expect(prim.getAttribute('xformOpOrder').get()).toEqual([
    '!resetXformStack!',
    'xformOp:translate:pivot',
    'xformOp:rotateZ',
    '!invert!xformOp:translate:pivot',
  ]);
  expect(() => addXformOp(prim, 'rotateZ')).toThrow('already has');
  expect(() => inverse.set([0, 0, 0])).toThrow('Cannot set');
});

test('a camera survives being written under a moved parent', () => {
  const at = primsOf(`def Camera "From" {
    ${xform('float xformOp:translateZ = 5')}
    token projection = "orthographic"
    float focalLength = 35
    float2 clippingRange = (2, 20)
    float4[] clippingPlanes = [(0, 0, 1, 3)]
    float exposure = 1.5
    float exposure:iso = 200
    float exposure:fStop = 2
    float exposure:time = 0.3
    float exposure:responsivity = 3
  }
  def Xform "Rig" { ${xform('float xformOp:translateX = 3')} def Camera "To" {}\n}`);
  setFromCamera(at('/Rig/To'), computeCamera(at('/From')));
  const camera = computeCamera(at('/Rig/To'));
  expect(camera).toMatchObject({ projection: 'orthographic', focalLength: 35, clippingRange: { min: 2, max: 20 } });
  expectNumbers([...camera.transform.extractTranslation(), ...camera.clippingPlanes[0]], [0, 0, 5, 0, 0, 1, 3]);
  expect(computeLinearExposureScale(at('/From'))).toBeCloseTo(1.2728);
});

test('common vectors keep their ops in order, whichever is set first', () => {
  const prim = primsOf('def Xform "A" {}')('/A');
  setXformVectors(prim, { scale: [2, 2, 2], pivot: [1, 0, 0] });
  setXformVectors(prim, { translation: [0, 0, 5], rotation: [0, 0, 90], rotationOrder: 'ZXY' });
  expectNumbers(moved(computeLocalToWorldTransform(prim), [2, 0, 0]), [1, 2, 5]);
  expect(getXformVectors(prim)).toMatchObject({ rotationOrder: 'ZXY', pivot: [1, 0, 0], scale: [2, 2, 2] });
  addXformOp(prim, 'orient');
  expect(getXformVectors(prim)).toBeUndefined();
  expect(() => setXformVectors(prim, { scale: [1, 1, 1] })).toThrow('do not fit');
});
