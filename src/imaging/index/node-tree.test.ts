import { expect, onTestFinished, test, vi } from 'vitest';
import { XformQuery } from '../../usd/schema/index.ts';
import { drawScene, extentOf, QUAD, translate } from '../testing/drawn-scene.ts';

const SLIDE = `double3 xformOp:translate.timeSamples = { 0: (0, 0, 0), 8: (8, 0, 0) }
  uniform token[] xformOpOrder = ["xformOp:translate"]`;

/** Each link slides on the one before it, and carries a still mesh. */
const chain = (links) =>
  links === 0
    ? ''
    : `def Xform "Link" { ${SLIDE}\ndef Mesh "Shell" { ${QUAD} ${translate(0, 2)} }\n${chain(links - 1)}\n}`;

test('a new time reads each animated transform once, however deep they nest, and no still one', async () => {
  const scene = await drawScene(chain(10));
  const evaluate = vi.spyOn(XformQuery.prototype, 'evaluate');
  onTestFinished(() => evaluate.mockRestore());
  await scene.update(1);
  expect(evaluate).toHaveBeenCalledTimes(10);
  expect(extentOf(scene.draws[0])).toEqual([10, 2, 0, 11, 3, 0]);
});

test('an edit moves a prim that an animated ancestor carries', async () => {
  const scene = await drawScene(chain(1));
  scene.stage.getAttributeAtPath('/Link/Shell.xformOp:translate').set([0, 5, 0]);
  await scene.update(3);
  expect(extentOf(scene.draws[0])).toEqual([3, 5, 0, 4, 6, 0]);
});
