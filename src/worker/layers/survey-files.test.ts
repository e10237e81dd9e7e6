import { expect, test } from 'vitest';
import { BUILT_IN_FORMATS } from '../../usd/formats/index.ts';
import { surveyFiles } from './survey-files.ts';

async function rootsOf(texts) {
  const files = new Map(Object.entries(texts).map(([path, text]) => [path, new Blob([`#usda 1.0\n${text}`])]));
  return (await surveyFiles(files, BUILT_IN_FORMATS)).roots;
}

const over = (...layers) => `(\nsubLayers = [${layers.map((layer) => `@${layer}@`)}]\n)\n`;

test('a layer that another names is no root, even if its name looks like one', async () => {
  expect(await rootsOf({ '/shot.usda': over('./Set.usda', 'main.usda'), '/set.usda': '', '/main.usda': '' })).toEqual([
    '/shot.usda',
  ]);
});

test('unrelated layers, and layers that name each other, leave a choice', async () => {
  expect(await rootsOf({ '/a.usda': over('a.usda'), '/b.usda': '' })).toEqual(['/a.usda', '/b.usda']);
  expect(await rootsOf({ '/a.usda': over('b.usda'), '/b.usda': over('a.usda') })).toEqual(['/a.usda', '/b.usda']);
});

test('the root that draws the most comes first, however deep it lies', async () => {
  const files = {
    '/a.usda': 'def Material "Paint" {}',
    '/b.usda': 'def Cube "One" {}',
    '/deep/set.usda': over('parts.usda'),
    '/deep/parts.usda': 'def Cube "One" {}\ndef Mesh "Two" {}',
  };
  expect(await rootsOf(files)).toEqual(['/deep/set.usda', '/b.usda', '/a.usda']);
});

test("a schema plugin's layers are no roots", async () => {
  expect(await rootsOf({ '/plugInfo.json': '', '/generatedSchema.usda': '', '/a.usda': '' })).toEqual(['/a.usda']);
});
