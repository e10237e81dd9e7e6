import { describe, expect, test } from 'vitest';
import { viewOf } from '../../render/index.ts';
import { Matrix4d, Range3d } from '../../usd/gf/index.ts';
import {
  clippingRangeOf,
  cornersOf,
  frame,
  pan,
  START_CAMERA,
  takeOver,
  toSceneCamera,
  transformOf,
  zoom,
} from './free-camera.ts';

const viewThrough = (camera, upAxis, box, aspect) =>
  viewOf(toSceneCamera(camera, upAxis, clippingRangeOf(camera, upAxis, box, false)), { aspect, policy: 'fit' });
const project = (view, point) =>
  new Matrix4d(view.viewMatrix).multiply(new Matrix4d(view.projectionMatrix)).transform(point);
const rounded = (vector) => vector.toArray().map((value) => Math.round(value * 1e6) / 1e6 + 0);
const turned = { ...START_CAMERA, center: [1, 2, 3], turn: 40, tilt: 25, roll: 10 };

test('it starts upright, looking along -Z on a Y-up stage and along +Y on a Z-up one', () => {
  const axes = (upAxis) =>
    [
      [0, 0, -1],
      [0, 1, 0],
    ].map((axis) => rounded(transformOf(START_CAMERA, upAxis).transformDir(axis)));
  expect(axes('Y')).toEqual([
    [0, 0, -1],
    [0, 1, 0],
  ]);
  expect(axes('Z')).toEqual([
    [0, 1, 0],
    [0, 0, 1],
  ]);
});

describe.each(['Y', 'Z'])('on a %s-up stage', (upAxis) => {
  test.each([
    [0.001, 2, 0],
    [1, 0.5, 0],
    [1e6, 1, 0],
    [1, 1.5, 7],
  ])('framing a box of size %d at aspect %d shows all of it, unclipped', (size, aspect, orthographicSize) => {
    const box = new Range3d([size, 0, 0], [3 * size, size, 2 * size]);
    const view = viewThrough(frame({ ...turned, orthographicSize }, upAxis, box, aspect), upAxis, box, aspect);
    const corners = cornersOf(box).map((corner) => project(view, corner).toArray().map(Math.abs));
    expect(Math.max(...corners.flat())).toBeLessThan(1);
    expect(Math.max(...corners.flatMap((corner) => corner.slice(0, 2)))).toBeGreaterThan(0.6);
  });

  test('panning keeps the centre under the pointer', () => {
    const box = new Range3d([0, 0, 0], [1, 1, 1]);
    const { x, y } = project(viewThrough(pan(turned, upAxis, 0.25, 0.1), upAxis, box, 2), turned.center);
    expect([x, y]).toEqual([expect.closeTo(0.25), expect.closeTo(-0.2)]);
  });

  test.each([0, 5])('taking over a view keeps its picture (orthographic size %d)', (orthographicSize) => {
    const box = new Range3d([-1, -1, -1], [4, 4, 4]);
    const view = viewThrough({ ...turned, fieldOfView: 35, orthographicSize }, upAxis, box, 1.6);
    const taken = viewThrough(takeOver(view, upAxis, box), upAxis, box, 1.6);
    for (const corner of cornersOf(box)) {
      expect(project(taken, corner).x).toBeCloseTo(project(view, corner).x, 4);
      expect(project(taken, corner).y).toBeCloseTo(project(view, corner).y, 4);
    }
  });
});

test('zooming scales the distance, or the size of an orthographic view', () => {
  expect(zoom(START_CAMERA, 0.5).distance).toBe(START_CAMERA.distance / 2);
  expect(zoom({ ...START_CAMERA, orthographicSize: 8 }, 0.5)).toEqual({ ...START_CAMERA, orthographicSize: 4 });
});

test('tight clipping hugs the scene', () => {
  const [near, far] = clippingRangeOf(START_CAMERA, 'Y', new Range3d([-1, -1, -1], [1, 1, 1]), true);
  expect([near, far]).toEqual([expect.closeTo(24, 0), expect.closeTo(26, 0)]);
});
