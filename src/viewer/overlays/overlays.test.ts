import { expect, it } from 'vitest';
import { drawScene } from '../../imaging/testing/drawn-scene.ts';
import { Range3d } from '../../usd/gf/index.ts';
import { overlaysOf } from './overlays.ts';

it('gives lights of one shape one guide, which they keep as they dim', async () => {
  const light = (name, radius) =>
    `def SphereLight "${name}" { float inputs:radius = ${radius}\n float inputs:intensity.timeSamples = {0: 1, 1: 2} }`;
  const scene = await drawScene([light('A', 1), light('B', 1), light('C', 2)].join('\n'));
  const camera = { state: {}, sceneBox: new Range3d([0, 0, 0], [9, 9, 9]) };
  const guides = () => {
    const state = { cameras: [], selectionBoxes: [], lights: scene.lights };
    return overlaysOf(state, { lightGuides: true }, camera, []).map(({ points }) => points);
  };
  const before = guides();
  await scene.update(1);
  expect(scene.lights[0].intensity).toBe(2);
  expect(guides().map((points) => before.indexOf(points))).toEqual([0, 0, 2]);
  expect(before.map((points) => Math.max(...points))).toEqual([1, 1, 2]);
});
