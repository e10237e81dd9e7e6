import { expect, test } from 'vitest';
import { findCamera } from '../viewer/index.ts';
import { cameraShot, productShot } from './shot.ts';

const camera = {
  path: '/World/cam',
  transform: [1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 5, 1],
  projection: 'orthographic',
  horizontalAperture: 20,
  verticalAperture: 20,
  clippingRange: [1, 10],
  clippingPlanes: [],
};

const product = {
  resolution: [200, 100],
  pixelAspectRatio: 1,
  aspectRatioConformPolicy: 'expandAperture',
  dataWindowNDC: [0, 0, 1, 1],
};

test('the default camera gives 960 by 700, as in usdrecord', () => {
  expect(cameraShot({ ...camera, horizontalAperture: 20.955, verticalAperture: 15.2908 })).toMatchObject({
    width: 960,
    height: 700,
  });
});

test.each([
  [{}, [4, 2]],
  [{ aspectRatioConformPolicy: 'cropAperture' }, [2, 1]],
  [{ aspectRatioConformPolicy: 'adjustApertureWidth' }, [4, 2]],
  [{ aspectRatioConformPolicy: 'adjustApertureHeight' }, [2, 1]],
  [{ aspectRatioConformPolicy: 'adjustPixelAspectRatio' }, [2, 2]],
  [{ pixelAspectRatio: 2 }, [8, 2]],
])('with %o a wide product sees %o units', (changes, size) => {
  const { projectionMatrix } = productShot(camera, { ...product, ...changes }).view;
  expect([2 / projectionMatrix[0], 2 / projectionMatrix[5]]).toEqual(size.map((side) => expect.closeTo(side)));
});

test('a width scales a product, whose data window counts from the bottom', () => {
  const shot = productShot(camera, { ...product, dataWindowNDC: [0.5, 0, 1, 0.25] }, 50);
  expect(shot).toMatchObject({
    width: 50,
    height: 25,
    view: { dataWindow: { x: 0.5, y: 0.75, width: 0.5, height: 0.25 } },
  });
});

test('a camera is found by its path or its whole name', () => {
  const found = ['/World/cam', 'World/cam', 'cam', 'am', '/cam'].map(
    (wanted) => findCamera([camera], wanted) !== undefined,
  );
  expect(found).toEqual([true, true, true, false, false]);
});
