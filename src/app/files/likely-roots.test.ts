import { expect, test } from 'vitest';
import { likelyRoots } from './likely-roots.ts';

const rootsOf = (texts) =>
  likelyRoots(new Map(Object.entries(texts).map(([path, text]) => [path, new Blob([`#usda 1.0\n${text}`])])));

test('a layer that another names is no root, even if its name looks like one', async () => {
  expect(await rootsOf({ '/shot.usda': '@./Set.usda@ @main.usda@', '/set.usda': '', '/main.usda': '' })).toEqual([
    '/shot.usda',
  ]);
});

test('unrelated layers, and layers that name each other, leave a choice', async () => {
  expect(await rootsOf({ '/a.usda': '@a.usda@', '/b.usda': '' })).toEqual(['/a.usda', '/b.usda']);
  expect(await rootsOf({ '/a.usda': '@b.usda@', '/b.usda': '@a.usda@' })).toEqual(['/a.usda', '/b.usda']);
});

test("a schema plugin's layers are no roots", async () => {
  expect(await rootsOf({ '/plugInfo.json': '', '/generatedSchema.usda': '', '/a.usda': '' })).toEqual(['/a.usda']);
});
