import { unzipSync } from 'fflate';
import { isGreen, isRed } from '../support/index.ts';
import { expect, test, usda } from './workbench.ts';

test('U2 U5: values are edited with fitting controls, undone, redone and saved', async ({ bench, viewer, page }) => {
  await bench.open({ select: '/World/Box', cf: '5' });
  const enter = async (property, field, text) => {
    await bench.property(property).click();
    await bench.details.getByLabel(field, { exact: true }).fill(text);
    await page.keyboard.press('Enter');
  };
  await enter('xformOp:translate', 'xformOp:translate y', '7');
  await expect(bench.property('xformOp:translate')).toContainText('(1234.5, 7, 0)');
  await expect(page).toHaveTitle('scene.usda* – usdlens');
  await expect(bench.status).toHaveText('Set /World/Box.xformOp:translate');
  await enter('note', 'note', 'say "hi" \\');
  await expect(bench.property('note')).toContainText('say "hi" \\');
  await enter('counts', 'counts', '[1, oops]');
  await expect(bench.status).toContainText('counts needs a value of type int[]');
  await enter('size', 'size', '9');
  await expect(page.getByRole('img', { name: 'Curve of size: 3 keys' })).toBeVisible();
  await bench.button('Revert this edit').click();
  await expect(bench.property('size').locator('td').nth(2)).toHaveText('2');
  await bench.property('lit').click();
  await bench.details.getByRole('checkbox').click();
  await expect(bench.property('lit')).toContainText('true');
  await bench.property('primvars:displayColor').click();
  await bench.details.getByLabel('primvars:displayColor colour').fill('#0000ff');
  await expect(bench.property('primvars:displayColor')).toContainText('[(0, 0, 1)]');
  await bench.property('purpose').click();
  await bench.details.getByRole('combobox').selectOption('guide');
  await expect(bench.property('purpose')).toContainText('guide');

  await page.keyboard.press('Control+z');
  await expect(bench.property('purpose')).toContainText('fallback');
  await page.keyboard.press('Control+Shift+z');
  await expect(bench.property('purpose')).toContainText('guide');

  await bench.menu('File', 'Close Stage');
  await bench.button('Keep editing').click();
  const prompt = page.waitForEvent('dialog');
  await page.close({ runBeforeUnload: true });
  await (await prompt).dismiss();

  const saveAs = async (item) => {
    await bench.menu('File', item);
    return String((await viewer.download(() => bench.button('Save').click())).bytes);
  };
  const overrides = await saveAs('Save Overrides As');
  expect(overrides).toMatch(/endTimeCode = 10.*@\.\/scene.usda@.*over "Box".*\(1234.5, 7, 0\)/s);
  await expect(page).toHaveTitle('scene.usda – usdlens');
  const flattened = await saveAs('Save Flattened As');
  expect(flattened).toMatch(/def Sphere "Bulb".*\(1234.5, 7, 0\)/s);
  expect(flattened).toContain('@./red.png@');
  const { name, bytes } = await viewer.download(() => bench.menu('File', 'Save As USDZ'));
  expect([name, ...Object.keys(unzipSync(bytes))]).toEqual([
    'scene.usdz',
    'scene.usdc',
    expect.stringMatching(/red\.png$/),
  ]);

  await bench.menu('File', 'Close Stage');
  await expect(page.getByRole('heading', { name: 'Drop a USD scene here' })).toBeVisible();
});

test('U5: a name that ends in .usdc saves a binary file', async ({ bench, viewer, page }) => {
  await bench.open();
  await bench.menu('File', 'Save Flattened As');
  await page.getByRole('dialog').getByLabel('File name').fill('flat.usdc');
  const { name, bytes } = await viewer.download(() => bench.button('Save').click());
  expect(String(bytes.subarray(0, 8))).toBe('PXR-USDC');
  await bench.open({}, { [name]: bytes });
  await expect(bench.prim('/World/Lamp/Bulb')).toBeVisible();
});

test('a layer is edited as text, with errors at their line, and the viewport follows', async ({
  bench,
  viewer,
  page,
}) => {
  const cube = (color) => usda(`def Cube "Box" {\n  color3f[] primvars:displayColor = [${color}]\n}`);
  await viewer.open(cube('(1, 0, 0)'));
  await bench.button('Layer Text').click();
  const text = page.getByRole('textbox', { name: 'Layer text' });
  await expect(text.locator('.usda-keyword').first()).toHaveText('def');
  const centre = async () => (await viewer.picture()).at(0.55, 0.45);

  await text.fill(cube('(0, 1, '));
  await expect(page.getByRole('alert')).toContainText('Line 6:');
  await expect(page.locator('.cm-lintRange-error')).toContainText('displayColor');
  expect(isRed(await centre())).toBe(true);
  await text.fill(cube('(0, 1, 0)'));
  await expect(bench.button('Undo')).toBeEnabled();
  await expect(page.getByRole('alert')).toHaveCount(0);
  expect(isGreen(await centre())).toBe(true);

  const { name, bytes } = await viewer.download(() => bench.button('Save layer').click());
  expect([name, String(bytes)]).toEqual(['scene.usda', expect.stringContaining('[(0, 1, 0)]')]);
  await bench.button('Undo').click();
  await expect(text).toContainText('[(1, 0, 0)]');
});
