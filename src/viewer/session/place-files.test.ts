import { expect, test } from 'vitest';
import { placeFiles } from './place-files.ts';

const placesOf = (added, wanted) => Object.fromEntries(placeFiles(added, wanted).places);

test('a loose file goes where the stage looks for it', () => {
  expect(placesOf(['/Wood.png'], ['/scene.usda', '/maps/wood.png'])).toEqual({ '/Wood.png': '/maps/wood.png' });
});

test("the stage's whole folder is laid around the root", () => {
  expect(placesOf(['/Kit/scene.usda', '/Kit/geo/a.usda', '/Kit/maps/b.png'], ['/scene.usda', '/geo/a.usda'])).toEqual({
    '/Kit/scene.usda': '/scene.usda',
    '/Kit/geo/a.usda': '/geo/a.usda',
    '/Kit/maps/b.png': '/maps/b.png',
  });
});

test('of two files with one name, the one in the right folder wins', () => {
  expect(placesOf(['/maps/ash/colour.png', '/maps/oak/colour.png'], ['/oak/colour.png'])).toEqual({
    '/maps/oak/colour.png': '/oak/colour.png',
    '/maps/ash/colour.png': '/ash/colour.png',
  });
});

test('a file that fits two places goes to neither unasked', () => {
  const { places, unsure } = placeFiles(['/geo.usda'], ['/a/geo.usda', '/b/geo.usda']);
  expect([places.size, unsure.get('/geo.usda')]).toEqual([0, ['/a/geo.usda', '/b/geo.usda']]);
});

test("another asset's file matches nothing", () => {
  expect(placeFiles(['/Lamp/geo.usda'], ['/Chair/geo.usda']).matched.size).toBe(0);
});

test('tiles and clips match their patterns', () => {
  expect(placesOf(['/skin.1002.png', '/take.007.usdc'], ['/maps/skin.<UDIM>.png', '/clips/take.###.usdc'])).toEqual({
    '/skin.1002.png': '/maps/skin.1002.png',
    '/take.007.usdc': '/clips/take.007.usdc',
  });
});
