import { symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { readZip } from '../../src/usd/ar/index.ts';
import { readLayer, writeUsda } from '../../src/usd/formats/index.ts';
import { png } from '../drawing/easel.ts';
import { expect, test, usda } from '../support/local-view.ts';

const PICTURE = png(1, [255, 0, 0]);
const naming = (paths, metadata = '') =>
  usda(`def "A" { asset[] maps = [${paths.map((path) => `@${path}@`)}] }`, metadata);

const TILED = {
  'my scene.usda': usda('', 'subLayers = [@./the parts/look.usda@]'),
  'the parts/look.usda': naming(['./c é.<UDIM>.png', 'oak 1.png', './gone 1.png', 'OmniPBR.mdl', 'C:\\far\\oak 1.png']),
  'the parts/c é.1001.png': PICTURE,
  'the parts/c é.1012.png': PICTURE,
  'the parts/oak 1.png': PICTURE,
};

async function saveAs(bench, item) {
  await bench.menu('File', item);
  return String((await bench.viewer.download(() => bench.button('Save').click())).bytes);
}

async function unpack(viewer, action) {
  const files = readZip((await viewer.download(action)).bytes, 'package');
  return { names: files.slice(1).map(({ name }) => name), text: writeUsda(readLayer(files[0].read())) };
}

for (const source of ['view', 'a URL']) {
  test(`from ${source}, saved files have the tiles, and paths in place of addresses`, async ({
    bench,
    viewer,
    view,
  }) => {
    await (source === 'view' ? view(TILED) : bench.open({}, TILED));
    const { names, text } = await unpack(viewer, () => bench.menu('File', 'Save As USDZ'));
    expect(names).toEqual(['0/c é.1001.png', '0/c é.1012.png', '0/oak 1.png']);
    expect(text).toContain(
      '[@0/c é.<UDIM>.png@, @0/oak 1.png@, @./the parts/gone 1.png@, @OmniPBR.mdl@, @0/oak 1.png@]',
    );
    expect(await saveAs(bench, 'Save Flattened As')).toContain(
      '[@./the parts/c é.<UDIM>.png@, @./the parts/oak 1.png@, @./the parts/gone 1.png@, @OmniPBR.mdl@, @./the parts/oak 1.png@]',
    );
  });
}

test("overrides keep a session layer's files, and refuse the name of a layer that they need", async ({
  bench,
  view,
}) => {
  const files = {
    'a.usda': usda('def "A" {}', 'subLayers = [@./b.usda@]'),
    'b.usda': usda(''),
    'my notes/session.usda': naming(['./oak.png']),
    'my notes/oak.png': PICTURE,
  };
  await view(files, '--sessionLayer', 'my notes/session.usda');
  expect(await saveAs(bench, 'Save Overrides As')).toContain('[@./my notes/oak.png@]');
  for (const name of ['A.usda', 'b']) {
    await bench.menu('File', 'Save Overrides As');
    await bench.page.getByLabel('File name').fill(name);
    await bench.button('Save').click();
    await expect(bench.status).toContainText(new RegExp(`${name}.*Choose another name`));
  }
});

test('payloads that are not loaded are saved, and stay unloaded', async ({ bench, viewer }) => {
  const scene = {
    'a.usda': usda('def "Heavy" (payload = @./b.usda@</B>) {}\ndef "Lost" (payload = @./gone.usda@) {}'),
    'b.usda': usda('def "B" { def "Inside" { asset map = @./oak.png@ } }'),
    'oak.png': PICTURE,
  };
  await bench.open({ unloaded: '' }, scene);
  expect(await saveAs(bench, 'Save Flattened As')).toContain('def "Inside"');
  await expect(bench.status).toContainText('without gone.usda');
  expect((await unpack(viewer, () => bench.menu('File', 'Save As USDZ'))).names).toEqual(['0/oak.png']);
  expect(await bench.page.evaluate(() => window.usdlens.layers())).toHaveLength(2);
});

const PRYING = {
  'job/shot/a.usda': naming(['../../.ssh/key', '../my maps/oak.png', './linked.png'], 'subLayers = [@../set.usda@]'),
  'job/set.usda': usda(''),
  'job/my maps/oak.png': PICTURE,
  'job/my maps/pine.png': PICTURE,
  '.ssh/key': 'made-up key',
};

test("under view, a package asks before it takes files from outside the scene's folder", async ({
  page,
  bench,
  viewer,
  view,
}) => {
  const { folder } = await view(PRYING);
  symlinkSync('../my maps/pine.png', join(folder, 'job/shot/linked.png'));
  await bench.menu('File', 'Save As USDZ');
  const listed = page.getByRole('list', { name: 'Outside files' }).getByRole('listitem');
  await expect(listed).toHaveText(['../set.usda', '../my maps/oak.png', '../my maps/pine.png']);
  expect((await unpack(viewer, () => bench.button('Pack and save').click())).names).toEqual([
    '0/oak.png',
    '1/linked.png',
  ]);
  await expect(bench.status).toContainText('without key');
});

test('from a URL too, a package leaves out an outside file that no scene can use', async ({ bench, viewer }) => {
  await bench.open({}, PRYING);
  await bench.menu('File', 'Save As USDZ');
  expect((await unpack(viewer, () => bench.button('Pack and save').click())).names).toEqual(['0/oak.png']);
  await expect(bench.status).toContainText('../../.ssh/key, which no scene can use');
});
