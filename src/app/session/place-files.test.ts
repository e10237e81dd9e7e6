import { expect, test } from 'vitest';
import { placeFiles } from './place-files.ts';

const files = (...paths) => new Map(paths.map((path) => [path, path]));
const lone = { root: '/scene.usda', files: files('/scene.usda') };

test('a loose file goes where the stage looks for it', () => {
  expect(placeFiles(lone, ['/maps/wood.png'], files('/wood.png')).get('/maps/wood.png')).toBe('/wood.png');
});

test("the stage's whole folder is laid around the root", () => {
  const placed = placeFiles(lone, ['/geo/a.usda'], files('/Kit/scene.usda', '/Kit/geo/a.usda', '/Kit/maps/b.png'));
  expect(Object.fromEntries(placed)).toMatchObject({
    '/scene.usda': '/scene.usda',
    '/geo/a.usda': '/Kit/geo/a.usda',
    '/maps/b.png': '/Kit/maps/b.png',
  });
});

test('of two files with one name, the one in the right folder wins', () => {
  const placed = placeFiles(lone, ['/oak/colour.png'], files('/maps/ash/colour.png', '/maps/oak/colour.png'));
  expect(placed.get('/oak/colour.png')).toBe('/maps/oak/colour.png');
  expect(placed.get('/ash/colour.png')).toBe('/maps/ash/colour.png');
});
