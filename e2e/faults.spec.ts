import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { startView } from '../src/cli/testing/start-view.ts';
import { material, png, quad } from './drawing/easel.ts';
import { expect, isBlue, isRed, test, usda } from './support/index.ts';
import { coloured } from './support/scenes.ts';
import { startSite } from './support/site.ts';

const cube = (rgb, name = 'Box') => usda(`def Cube "${name}" { ${coloured(rgb)} }`);
const row = (page, name) => page.getByRole('treeitem', { name: new RegExp(name) });
const showsColour = (viewer, isColour) =>
  expect.poll(async () => isColour((await viewer.picture()).at(0.45, 0.55))).toBe(true);

test('a file that cannot be fetched is named, with the cause', async ({ page, viewer, site }) => {
  const other = await startSite();
  const cutOff = (request, response) =>
    response.writeHead(200, { 'Content-Length': 999 }).write('#usda 1.0', () => request.destroy());
  const cases = [
    [`${site.origin}/gone.usda`, /gone\.usda.*404/],
    [other.publish({ 'foreign.usda': cube('1, 0, 0') }), /foreign\.usda.*(CORS|cross-origin)/i],
    [site.publish({ 'dropped.usda': cutOff }), /dropped\.usda.*connection/i],
    [site.publish({ 'page.usda': '<!doctype html><title>Sign in</title>' }), /page\.usda.*HTML/],
  ];
  for (const [file, message] of cases) {
    await viewer.visit({ file, norender: '' });
    await expect(page.getByRole('alert').first()).toContainText(message);
  }
  other.close();
});

test('a stalled load can be cancelled, or overtaken by another file', async ({ page, viewer, site }) => {
  const file = site.publish({ 'slow.usda': (_, response) => response.write('#usda 1.0') });
  await viewer.visit({ file, norender: '' });
  await expect(page.getByRole('progressbar')).toBeVisible();
  await page.getByRole('button', { name: 'Cancel' }).click();
  await expect(page.getByRole('progressbar')).toBeHidden();
  await page.evaluate(
    (urls) => Promise.all(urls.map(window.usdlens.open)),
    [file, site.publish({ 'b.usda': cube('1, 0, 0', 'Second') })],
  );
  await expect(row(page, 'Second')).toBeVisible();
  await expect(page.getByRole('progressbar')).toBeHidden();
});

test('edits survive a crashed worker and a lost GPU context', async ({ page, viewer }) => {
  await viewer.open(cube('1, 0, 0'));
  await page.evaluate(() =>
    window.usdlens.edit({ kind: 'value', path: '/Box', attribute: 'primvars:displayColor', text: '[(0, 0, 1)]' }),
  );
  await showsColour(viewer, isBlue);
  const worker = page.workers().find((each) => each.url().includes('stage.worker'));
  await worker.evaluate(() => setTimeout(() => close()));
  await expect(page.getByText(/opened again with your edits/)).toBeVisible();
  await showsColour(viewer, isBlue);

  await viewer.surface
    .locator('canvas')
    .evaluate((canvas) => canvas.getContext('webgl2').getExtension('WEBGL_lose_context').loseContext());
  await expect(page.getByText(/GPU was reset/)).toBeVisible();
  await showsColour(viewer, isBlue);
  await page.keyboard.press('Control+z');
  await showsColour(viewer, isRed);
});

test('without WebGL it says so, and the stage can still be browsed', async ({ page, viewer, site }) => {
  await page.addInitScript(() => {
    HTMLCanvasElement.prototype.getContext = () => null;
  });
  await viewer.visit({ file: site.publish({ 'a.usda': cube('1, 0, 0') }), backend: 'auto' });
  await expect(page.getByRole('alert')).toContainText(/WebGL2 is not available.*hardware acceleration/);
  await expect(row(page, 'Box')).toBeVisible();
});

test('a scene from disk reaches no host until the user allows it', async ({ page, viewer, site }) => {
  const remote = site.publish({ 'remote.usda': cube('1, 0, 0', 'Remote') });
  await viewer.open(cube('1, 0, 0'), { norender: '' });
  const chooser = page.waitForEvent('filechooser');
  await page.keyboard.press('Control+o');
  await (await chooser).setFiles({
    name: 'local.usda',
    mimeType: 'text/plain',
    buffer: Buffer.from(usda('def "Local" {}', `subLayers = [@${remote}@]`)),
  });
  await expect(row(page, 'Local')).toBeVisible();
  expect(site.requests).not.toContain(new URL(remote).pathname);
  await page
    .getByRole('button', { name: /^Allow/ })
    .first()
    .click();
  await expect(row(page, 'Remote')).toBeVisible();
});

test('under `usdlens view`, a saved layer or texture shows at once, and a broken save loses nothing', async ({
  page,
  viewer,
}) => {
  const folder = mkdtempSync(join(tmpdir(), 'usdlens-'));
  const save = (name, text) => writeFileSync(join(folder, name), text);
  save('a #1.usda', usda('def Scope "Chosen" {}', 'subLayers = [@./part.usda@]'));
  save('part.usda', cube('1, 0, 0'));
  const { url, stop } = await startView(folder, ['a #1.usda', '--select', '/Chosen']);
  try {
    await page.goto(url.href);
    await expect(row(page, 'Box')).toBeVisible();
    await showsColour(viewer, isRed);
    expect(page.url()).not.toContain(url.searchParams.get('token'));
    await viewer.surface.press('Shift+ArrowLeft');
    const view = () => page.evaluate(() => [window.usdlens.camera, window.usdlens.selection]);
    const before = await view();
    save('part.usda', cube('0, 0, 1'));
    await showsColour(viewer, isBlue);
    expect(await view()).toEqual(before);

    const glow = 'color3f inputs:diffuseColor = (0, 0, 0)\ncolor3f inputs:emissiveColor.connect = <map.outputs:rgb>';
    save('map.png', 'no image');
    save('part.usda', usda(quad('Box', [0, 0], material('Box', glow, 'asset inputs:file = @map.png@'), 4)));
    await expect(page.getByRole('button', { name: 'Problems 1' })).toBeVisible();
    save('map.png', png(1, [255, 0, 0]));
    await showsColour(viewer, isRed);
    save('map.png', png(1, [0, 0, 255]));
    await showsColour(viewer, isBlue);
    await expect(page.getByRole('button', { name: 'Problems 1' })).toHaveCount(0);

    save('a #1.usda', '#usda 1.0\ndef "Half');
    await expect(page.getByRole('button', { name: 'Problems 1' })).toBeVisible();
    await expect(row(page, 'Box')).toBeVisible();
  } finally {
    stop();
    rmSync(folder, { recursive: true });
  }
});
