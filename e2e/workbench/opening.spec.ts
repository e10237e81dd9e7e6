import { mkdir, writeFile } from 'node:fs/promises';
import { drop, pick } from '../support/files.ts';
import { SCENE } from './scene.ts';
import { expect, test, usda } from './workbench.ts';

test('U4 U85: the sample, drops, missing files, folders and their root', async ({ bench, viewer, page }, testInfo) => {
  await viewer.visit({ norender: '' });
  await expect(bench.prim('/World/Orrery')).toBeVisible();

  await drop(page, { 'scene.usda': SCENE['scene.usda'] });
  await expect(page.getByText('This scene needs 3 more files')).toBeVisible();
  await expect(page.getByRole('list', { name: 'Problems' })).toContainText('chair.usda');
  await bench.select('/World/Box');
  await drop(page, { 'lamp.usda': SCENE['lamp.usda'] });
  await expect(bench.prim('/World/Lamp/Bulb')).toBeVisible();
  await pick(page, () => bench.button('Add files').click(), {
    name: 'chair.usda',
    mimeType: 'text/plain',
    buffer: Buffer.from(SCENE['chair.usda']),
  });
  await expect(bench.prim('/World/Chair/Stool')).toBeVisible();
  await expect(bench.paths).toHaveValue('/World/Box');

  const folder = testInfo.outputPath('kit');
  await mkdir(`${folder}/parts`, { recursive: true });
  await writeFile(`${folder}/day.usda`, usda('def "Day" {}'));
  await writeFile(`${folder}/night.usda`, usda('', 'subLayers = [@parts/moon.usda@]'));
  await writeFile(`${folder}/parts/moon.usda`, usda('def "Moon" {}'));
  await pick(page, () => bench.menu('File', 'Open Folder'), folder);
  await bench.button('kit/night.usda').click();
  await expect(bench.prim('/Moon')).toBeVisible();
  await pick(page, () => page.keyboard.press('Control+o'), `${folder}/day.usda`);
  await expect(bench.prim('/Day')).toBeVisible();

  await drop(page, { 'a.txt': '', 'b.txt': '' });
  await expect(page.getByRole('dialog')).toContainText('None of these 2 files is a USD layer');
  await page.keyboard.press('Escape');
  await drop(page, { 'broken.usda': usda('def "A" {\n  int x = = 1\n}') });
  await expect(page.getByRole('alert')).toContainText(/broken.usda could not be opened.*broken.usda:6:/);
});

test('a dropped folder opens at its root layer, however many files it holds', async ({ bench, viewer, page }, info) => {
  const folder = info.outputPath('shelf');
  await mkdir(`${folder}/books`, { recursive: true });
  const books = Array.from({ length: 120 }, (_, number) => `books/${number}.usda`);
  for (const [number, name] of books.entries()) await writeFile(`${folder}/${name}`, usda(`def "Book${number}" {}`));
  await writeFile(`${folder}/shelf.usda`, usda('', `subLayers = [${books.map((name) => `@./${name}@`)}]`));
  await viewer.visit({ norender: '' });
  await expect(bench.prim('/World/Orrery')).toBeVisible();

  // Only a drag that the browser makes itself carries folders.
  const browser = await page.context().newCDPSession(page);
  const drag = { x: 400, y: 300, data: { items: [], files: [folder], dragOperationsMask: 1 } };
  for (const type of ['dragEnter', 'dragOver', 'drop'])
    await browser.send('Input.dispatchDragEvent', { type, ...drag });
  await expect(page).toHaveTitle('shelf.usda – usdlens');
  await expect(bench.prim('/Book119')).toBeVisible();
  expect(await page.evaluate(async () => (await window.usdlens.layers()).length)).toBe(122);
});

test('U4 U86: a URL is opened, cancelled, reloaded with its edits and reopened without', async ({
  bench,
  viewer,
  site,
  page,
}) => {
  await viewer.visit({ norender: '', file: site.publish({ 'stalled.usda': () => {} }) });
  await expect(page.getByRole('progressbar', { name: 'Loading' })).toBeVisible();
  await bench.button('Cancel').click();

  const file = site.publish({ 'scene.usda': usda('def Cube "Box" {}') });
  await bench.button('Open URL').click();
  await page.getByRole('combobox', { name: 'URL' }).fill(file);
  await page.keyboard.press('Enter');
  await bench.prim('/Box').getByRole('button', { name: 'Visible' }).click();
  await expect(bench.button('Invisible')).toBeVisible();

  site.replace(file, usda('def Cube "Box" {}\ndef "Added" {}'));
  await page.keyboard.press('r');
  await expect(bench.prim('/Added')).toBeVisible();
  await expect(bench.button('Invisible')).toBeVisible();
  await page.keyboard.press('Shift+R');
  await bench.button('Discard edits').click();
  await expect(bench.button('Visible')).toBeVisible();
});

test('U12: URL parameters open a view, and a link gives it again without its token', async ({
  bench,
  viewer,
  site,
  page,
}) => {
  const file = site.publish({ ...SCENE, 'session.usda': usda('over "World" {\n def "Extra" {}\n}') });
  await viewer.visit({
    ...{ norender: '', unloaded: '', file: `${file}?access_token=hush`, mask: '/World', mute: 'notes' },
    ...{
      sessionLayer: file.replace('scene.usda', 'session.usda'),
      ff: '2',
      lf: '8',
      cf: '5',
      camera: 'Cam',
      complexity: 'high',
    },
  });
  await expect(bench.prim('/World/Extra')).toBeVisible();
  await expect(bench.prim('/World/Lamp/Bulb').or(bench.prim('/Notes'))).toHaveCount(0);
  await bench.select('/World/Chair');
  await page.getByRole('combobox', { name: 'size variant' }).selectOption('large');
  await bench.select('/World/Chair/Throne');
  await expect(page).toHaveURL(/Throne/);
  await bench.button('Copy link').click();
  await bench.expectCopied(page.url());
  const link = page.url();
  expect(link).not.toContain('hush');
  expect(link).toContain('camera=Cam&complexity=high&ff=2&lf=8&cf=5');

  page.on('dialog', (dialog) => dialog.accept());
  await page.goto('about:blank');
  await page.goto(link);
  await expect(bench.prim('/World/Chair/Throne')).toHaveAttribute('aria-selected', 'true');
  await expect(page.getByRole('slider', { name: 'Time' })).toHaveAttribute('aria-valuenow', '5');
  await expect(bench.prim('/World/Lamp/Bulb').or(bench.prim('/Notes'))).toHaveCount(0);
  await expect(page).toHaveTitle('scene.usda – usdlens');
});

test('U12: a selection with no camera is framed', async ({ viewer, page }) => {
  const far = 'double3 xformOp:translate = (40, 0, 0)\nuniform token[] xformOpOrder = ["xformOp:translate"]';
  await viewer.open(usda(`def Cube "Near" {}\ndef Cube "Far" {\n${far}\n}`), { select: '/Far' });
  await expect(page).toHaveURL(/camera=40,0,0,/);
});

test("the checker's findings lead to their prims", async ({ bench, page }) => {
  await bench.open({}, usda('def Material "Paint" {}\ndef Cube "Box" {\n rel material:binding = </Paint>\n}'));
  await bench.button('Problems').click();
  await bench.button('Run checker').click();
  await page.getByRole('listitem').filter({ hasText: 'MaterialBindingAPI' }).getByRole('button').click();
  await expect(bench.paths).toHaveValue('/Box');
});

test('the checker for ARKit adds its own rules', async ({ bench, page }) => {
  await bench.open({}, usda('def BasisCurves "Hair" {}'));
  await bench.menu('Edit', 'Run Checker for ARKit');
  await expect(page.getByRole('list', { name: 'Problems' })).toContainText(
    '</Hair> is a BasisCurves, which ARKit does not support.',
  );
});

test.describe(() => {
  test.use({ serviceWorkers: 'allow' });

  test('the viewer works offline after one visit', async ({ bench, viewer, context, page }) => {
    await viewer.visit({ norender: '' });
    await page.waitForFunction(() => navigator.serviceWorker.controller);
    await context.route('**', (route) => route.abort());
    await context.setOffline(true);
    await page.reload();
    await expect(bench.prim('/World/Orrery/Sun')).toBeVisible();
    await bench.button('Layer Text').click();
    await expect(page.getByRole('textbox', { name: 'Layer text' })).toContainText('#usda 1.0');
  });
});

test('a script that waits for a picture is told when drawing is off', async ({ bench, page }) => {
  await bench.open();
  await expect(page.evaluate(() => window.usdlens.viewport.whenDrawn())).rejects.toThrow('Drawing is off');
});

test('a stage that was replaced is freed', async ({ viewer, page }) => {
  await page.addInitScript(() => {
    window.stageWorkers = [];
    window.Worker = class extends Worker {
      constructor(url, options) {
        super(url, options);
        if (String(url).includes('stage')) window.stageWorkers.push(new WeakRef(this));
      }
    };
  });
  const url = await viewer.open(usda('def Cube "Box" {}'));
  await page.evaluate(async (file) => {
    for (let opened = 0; opened < 6; opened++) {
      await window.usdlens.open(file);
      await window.usdlens.viewport.whenDrawn();
    }
  }, url);
  const stillHeld = async () => {
    await page.requestGC();
    return page.evaluate(() => window.stageWorkers.filter((worker) => worker.deref()).length);
  };
  expect(await page.evaluate(() => window.stageWorkers.length)).toBeGreaterThan(6);
  // The open stage's, the spare, and the one that React remembers from its last render.
  await expect.poll(stillHeld).toBeLessThanOrEqual(3);
});
