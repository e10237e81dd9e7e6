import { expect, test } from 'vitest';
import {
  blackbodyTemperatureAsRgb,
  computeLightList,
  getLightLink,
  getShadowLink,
  invalidateLightList,
  storeLightList,
} from '../index.ts';
import { expectNumbers, primsOf } from '../testing/scene.ts';

const at = primsOf(`def Xform "Set" (kind = "component") {
  def SphereLight "Key" { rel collection:lightLink:excludes = </Set/Sign>\n}
  def Mesh "Sign" (apiSchemas = ["MeshLightAPI"]) {}
  def Mesh "Wall" {}
}`);

test('a stored light list stands in for what is under a model, until it is invalidated', () => {
  const lights = computeLightList(at('/'));
  expect(lights.map(String)).toEqual(['/Set/Key', '/Set/Sign']);
  storeLightList(at('/Set'), lights);
  expect(computeLightList(at('/'), { consultCache: true })).toEqual(lights);
  invalidateLightList(at('/Set'));
  expect(computeLightList(at('/'), { consultCache: true })).toEqual([]);
});

test('a light is linked to everything that it does not exclude', () => {
  const link = getLightLink(at('/Set/Key'));
  expect([link.includes(at('/Set/Wall').path), link.includes(at('/Set/Sign').path)]).toEqual([true, false]);
  expect([link.includesEverything, getShadowLink(at('/Set/Key')).includesEverything]).toEqual([false, true]);
});

test.each([
  [500, [4.3055, 0.1184, 0.0]],
  [1700, [2.851, 0.5507, 0.0006]],
  [6500, [1.0433, 0.9836, 1.0346]],
  [8123, [0.9411, 0.9922, 1.251]],
  [20000, [0.8718, 0.9947, 1.43]],
])('a black body at %d K', (kelvin, rgb) => expectNumbers(blackbodyTemperatureAsRgb(kelvin), rgb));
