import { SCENE } from './scene.ts';
import { expect, test, usda } from './workbench.ts';

test('clips give their value while nothing is drawn', async ({ bench, page }) => {
  const clip = (time, radius) => usda(`def Sphere "Ball" {\n double radius.timeSamples = { ${time}: ${radius} }\n}`);
  const clips = `clips = { dictionary default = {
    asset[] assetPaths = [@a.usda@, @b.usda@]
    double2[] active = [(0, 0), (5, 1)]
    asset manifestAssetPath = @manifest.usda@
    string primPath = "/Ball" } }`;
  await bench.open(
    { cf: '6' },
    {
      'scene.usda': usda(`def Sphere "Ball" (${clips}) {}`, 'startTimeCode = 0\nendTimeCode = 9'),
      'manifest.usda': usda('over "Ball" { double radius }'),
      'a.usda': clip(0, 3),
      'b.usda': clip(5, 8),
    },
  );
  await expect(page.getByLabel('Frame', { exact: true })).toHaveValue('6');
  const { attributes } = await page.evaluate(() => usdlens.inspect('/Ball'));
  expect(attributes.radius.value).toBe(8);
  await bench.select('/Ball');
  await expect(bench.property('radius').locator('td').nth(2)).toHaveText('8');
});

test('a value on a connected input does not win', async ({ bench }) => {
  const scene = usda(`def Shader "Surface" {
    float inputs:roughness = 0.25
    float inputs:roughness.connect = </Map.outputs:r>
  }
  def Shader "Map" { float outputs:r }`);
  await bench.open({ select: '/Surface.inputs:roughness' }, scene);
  await bench.tab('Layer Stack');
  await expect(bench.details.getByRole('listitem').filter({ hasText: 'wins' })).toHaveText(
    /connected to <\/Map.outputs:r>/,
  );
  await expect(bench.details.getByRole('listitem').filter({ hasText: '0.25' })).not.toContainText('wins');
});

test('numbers show in full, other text is refused, and Ctrl+Z works after Enter', async ({ bench, page }) => {
  await bench.open({ select: '/A.tiny' }, usda('def "A" {\n double tiny = 1.5e-9\n double long = 1234567.891234\n}'));
  await expect(bench.property('tiny')).toContainText('1.5e-9');
  await expect(bench.details.getByLabel('tiny')).toHaveValue('1.5e-9');
  await bench.property('long').click();
  const field = bench.details.getByLabel('long');
  await expect(field).toHaveValue('1234567.891234');
  await field.fill('12,5 m');
  await field.press('Enter');
  await expect(bench.status).toContainText('"12,5 m" is not a number');

  await field.fill('7');
  await field.press('Enter');
  await expect(bench.property('long').locator('td').nth(2)).toHaveText('7');
  await page.keyboard.press('Control+z');
  await expect(bench.property('long')).toContainText('1234567.891234');
});

test('a typed texture path resolves as the one shown beside it does', async ({ bench, viewer }) => {
  await bench.open(
    { select: '/Map.inputs:file' },
    {
      'scene.usda': usda('', 'subLayers = [@looks/wood.usda@]'),
      'looks/wood.usda': usda('def Shader "Map" { asset inputs:file = @./oak.png@ }'),
      'looks/oak.png': SCENE['red.png'],
      'looks/ash.png': Buffer.concat([SCENE['red.png'], Buffer.alloc(2500)]),
    },
  );
  await bench.details.getByLabel('inputs:file').fill('./ash.png');
  await viewer.page.keyboard.press('Enter');
  await expect(bench.details.getByRole('figure')).toContainText('3 kB');
  await bench.menu('File', 'Save Overrides As');
  expect(String((await viewer.download(() => bench.button('Save').click())).bytes)).toContain('@./looks/ash.png@');
});

test('usdlens.inspect gives plain JSON', async ({ bench, page }) => {
  await bench.open();
  const { attributes } = JSON.parse(
    await page.evaluate(async () => JSON.stringify(await usdlens.inspect('/World/Box'))),
  );
  expect(attributes.counts.value).toEqual([0, 1, 2, 3, 4, 5, 6, 7, 8, 9]);
});

test('search finds a real name, a display name and a pasted path', async ({ bench, page }) => {
  await bench.open();
  for (const search of ['Box', 'Crate', '/World/Box', '</World/Box.size>']) {
    await page.getByLabel('Find prims').fill('nothing');
    await expect(bench.prim('/World/Box')).toHaveCount(0);
    await page.getByLabel('Find prims').fill(search);
    await expect(bench.prim('/World/Box')).toHaveAttribute('data-match');
  }
});

test('Problems names a failure to open', async ({ bench, viewer, site, page }) => {
  await viewer.visit({ norender: '', file: `${site.origin}/nowhere.usda` });
  await expect(page.getByRole('alert')).toContainText('could not be opened');
  await viewer.showProblems();
  await expect(page.getByRole('list', { name: 'Problems' })).toContainText('nowhere.usda');
  await bench.menu('File', 'Close Stage');
  await expect(page.getByRole('region', { name: 'Problems panel' })).toContainText('No stage is open');
});
