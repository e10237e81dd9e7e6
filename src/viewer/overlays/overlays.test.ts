import { expect, it } from 'vitest';
import { drawScene } from '../../imaging/testing/drawn-scene.ts';
import { Matrix4d, Range3d, Rotation, transformPoints } from '../../usd/gf/index.ts';
import { DEFAULT_VIEWPORT_SETTINGS } from '../state/viewport-settings.ts';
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

it('outlines a selected box as it is turned, and the upright box that holds it', () => {
  const transform = Matrix4d.fromRotation(new Rotation([0, 0, 1], 45)).withTranslation([100, 0, 0]).elements;
  const state = { cameras: [], lights: [], selectionBoxes: [{ range: [-1, -1, -1, 1, 1, 1], transform }] };
  const settings = { ...DEFAULT_VIEWPORT_SETTINGS, orientedBoxes: true, alignedBoxes: true, axes: false };
  const sidesOf = ({ points, transform }) => {
    const xs = transformPoints([], points, transform).filter((_, at) => at % 3 === 0);
    return [xs.length, ...new Set(xs.sort((a, b) => a - b).map((x) => x.toFixed(2)))];
  };
  expect(overlaysOf(state, { ...settings, lightGuides: false }, { state: {} }, []).map(sidesOf)).toEqual([
    [24, '98.59', '100.00', '101.41'],
    [24, '98.59', '101.41'],
  ]);
});
