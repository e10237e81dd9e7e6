import { expect, test } from 'vitest';
import { stageFrom } from '../stage/testing/stage-from.ts';
import { computeStageStats } from './stage-stats.ts';

test('prims are counted once outside prototypes and once in each', () => {
  const chair =
    '#usda 1.0\ndef Xform "Chair" (kind = "component"; assetInfo = { string name = "chair" }) { def Mesh "Seat" {}\n}';
  const instance = (name) => `def "${name}" (instanceable = true; references = @./chair.usda@</Chair>) {}`;
  const stage = stageFrom(
    `def "Room" (kind = "group") {\n${instance('A')}\n${instance('B')}\nover "C" (active = false) {}\n}`,
    { 'chair.usda': chair },
  );
  expect(computeStageStats(stage)).toEqual({
    usedLayerCount: 2,
    totalPrimCount: 6,
    modelCount: 2,
    instancedModelCount: 2,
    assetCount: 1,
    prototypeCount: 1,
    totalInstanceCount: 2,
    primary: {
      primCounts: { totalPrimCount: 4, activePrimCount: 3, inactivePrimCount: 1, pureOverCount: 1, instanceCount: 2 },
      primCountsByType: new Map([
        ['untyped', 2],
        ['Xform', 2],
      ]),
    },
    prototypes: {
      primCounts: { totalPrimCount: 2, activePrimCount: 2, inactivePrimCount: 0, pureOverCount: 0, instanceCount: 0 },
      primCountsByType: new Map([
        ['untyped', 1],
        ['Mesh', 1],
      ]),
    },
  });
});
