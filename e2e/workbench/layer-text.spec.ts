import { unzipSync, zipSync } from 'fflate';
import { expect, test, usda } from '../support/local-view.ts';
import { SCENE } from './scene.ts';

const HAND_WRITTEN = `#usda 1.0
# Notes that the author wants to keep.

def Xform "Zebra" {
	# Tabs, and no alphabetical order.
	def Sphere "Ball" {
		double radius = 1.50   # metres
		int age = 3
	}
}
`;

const editor = (page) => page.getByRole('textbox', { name: 'Layer text' });
const activeLine = (page) => page.locator('.cm-activeLine');

/** Types a new line in place of the one that holds `old`. */
async function retype(page, old, line) {
  await editor(page).locator('.cm-line', { hasText: old }).click();
  for (const key of ['End', 'Shift+Home']) await page.keyboard.press(key);
  await page.keyboard.insertText(line);
}

const radius = (page) => page.evaluate(async () => (await usdlens.inspect('/Zebra/Ball')).attributes.radius.value);
const saveByKeys = (viewer) => viewer.download(() => viewer.page.keyboard.press('Control+s'));

test("a file's own text is shown, jumped into and saved with one line changed", async ({ bench, viewer, page }) => {
  const file = HAND_WRITTEN.replaceAll('\n', '\r\n');
  await bench.open({ select: '/Zebra/Ball.radius' }, file);
  await bench.tab('Layer Stack');
  await bench.details.getByRole('button', { name: /scene.usda/ }).click();
  await expect(activeLine(page)).toHaveText(/radius = 1.50 +# metres/);
  await expect(page.locator('.cm-lineNumbers .cm-activeLineGutter')).toHaveText('7');

  await retype(page, 'int age', 'int age = 4');
  const { name, bytes } = await viewer.download(() => bench.button('Save layer').click());
  expect([name, String(bytes)]).toEqual(['scene.usda', file.replace('age = 3', 'age = 4')]);
});

test('Ctrl+S saves the text on screen, asks about a typo, and undo marks the stage again', async ({
  bench,
  viewer,
  page,
}) => {
  await bench.open({}, HAND_WRITTEN);
  await bench.button('Layer Text').click();
  await retype(page, 'int age', 'int age = 4');
  expect(String((await saveByKeys(viewer)).bytes)).toBe(HAND_WRITTEN.replace('age = 3', 'age = 4'));
  await expect(page).toHaveTitle('scene.usda – usdlens');
  await bench.button('Undo').click();
  await expect(page).toHaveTitle('scene.usda* – usdlens');

  await retype(page, 'age = 3', 'int age = = 5');
  await page.keyboard.press('Control+s');
  await expect(page.getByRole('dialog')).toContainText('scene.usda, line 8');
  const { bytes } = await viewer.download(() => bench.button('Save anyway').click());
  expect(String(bytes)).toContain('int age = = 5');
});

test('a change on disk shows beside an edit, and a conflict lets the user choose', async ({
  bench,
  view,
  viewer,
  page,
}) => {
  const { save } = await view({ 'scene.usda': HAND_WRITTEN });
  await bench.button('Layer Text').click();
  await retype(page, 'radius', 'double radius = 2');
  await expect.poll(() => radius(page)).toBe(2);
  save('scene.usda', `${HAND_WRITTEN}def "FromDisk" {}\n`);
  await expect(bench.prim('/FromDisk')).toBeVisible();
  expect(String((await viewer.download(() => bench.button('Save layer').click())).bytes)).toMatch(
    /radius = 2\n.*FromDisk/s,
  );

  save('scene.usda', HAND_WRITTEN.replace('1.50', '7'));
  await expect(page.getByRole('alert')).toContainText('The file has changed where you edited it');
  expect(await radius(page)).toBe(2);
  await bench.button("Use the file's text").click();
  await expect.poll(() => radius(page)).toBe(7);
  await expect(page).toHaveTitle('scene.usda – usdlens');
});

test('a root with a syntax error opens at that line, and is mended there', async ({ bench, viewer, site, page }) => {
  await viewer.visit({ norender: '', file: site.publish({ 'scene.usda': HAND_WRITTEN.replace('= 3', '= = 3') }) });
  await expect(activeLine(page)).toContainText('int age = = 3');
  await bench.button('Problems 1').click();
  await expect(page.getByRole('list', { name: 'Problems' })).toContainText('scene.usda:8:');
  await bench.button('Open at line 8').click();
  await retype(page, 'int age', 'int age = 3');
  await expect(bench.prim('/Zebra/Ball')).toBeVisible();
  expect(String((await saveByKeys(viewer)).bytes)).toBe(HAND_WRITTEN);
});

test('a sublayer with a syntax error is listed, and is mended in place', async ({ bench, page }) => {
  await bench.open(
    {},
    { 'scene.usda': usda('', 'subLayers = [@part.usda@]'), 'part.usda': HAND_WRITTEN.replace('= 3', '= = 3') },
  );
  await bench.button('Layer Text').click();
  await expect(activeLine(page)).toContainText('int age = = 3');
  await retype(page, 'int age', 'int age = 3');
  await expect(bench.prim('/Zebra/Ball')).toBeVisible();
  await expect(bench.button('Problems')).toBeVisible();
});

test('a typo saved on disk leaves the last good stage, with its selection, edits and undo', async ({
  bench,
  view,
  page,
}) => {
  const { save } = await view({ 'scene.usda': usda('', 'subLayers = [@part.usda@]'), 'part.usda': HAND_WRITTEN });
  await bench.select('/Zebra/Ball');
  await page.keyboard.press('h');
  await expect(bench.button('Invisible')).toBeVisible();
  save('part.usda', HAND_WRITTEN.replace('= 3', '= = 3'));
  await expect(page.getByRole('list', { name: 'Problems' })).toContainText('part.usda:8:');
  await expect(bench.prim('/Zebra/Ball')).toHaveAttribute('aria-selected', 'true');

  save('part.usda', `${HAND_WRITTEN}def "Mended" {}\n`);
  await expect(bench.prim('/Mended')).toBeVisible();
  await expect(bench.paths).toHaveValue('/Zebra/Ball');
  await expect(bench.button('Invisible')).toBeVisible();
  await expect(page.getByText('No problems found')).toBeVisible();
  await bench.button('Undo').click();
  await expect(bench.button('Invisible')).toHaveCount(0);
});

test('a layer of a package is saved with its textures', async ({ bench, viewer, page }) => {
  const files = {
    'root.usda': Buffer.from(`${HAND_WRITTEN}def "Map" {\n asset file = @maps/red.png@\n}\n`),
    'maps/red.png': SCENE['red.png'],
  };
  await bench.open({}, { 'kit.usdz': Buffer.from(zipSync(files, { level: 0 })) });
  await bench.button('Layer Text').click();
  await retype(page, 'int age', 'int age = 4');
  const { name, bytes } = await viewer.download(() => bench.button('Save layer').click());
  const saved = unzipSync(bytes);
  expect([name, ...Object.keys(saved)]).toEqual(['kit.usdz', 'root.usda', 'maps/red.png']);
  expect(String(Buffer.from(saved['root.usda']))).toBe(String(files['root.usda']).replace('age = 3', 'age = 4'));
});

test('layers of one name are told apart', async ({ bench, page }) => {
  await bench.open(
    {},
    {
      'scene.usda': usda('', 'subLayers = [@oak/geo.usda@, @ash/geo.usda@]'),
      'oak/geo.usda': usda(''),
      'ash/geo.usda': usda(''),
    },
  );
  await expect(page.getByRole('tab', { name: 'Layer Stack' })).toBeVisible();
  await bench.tab('Layer Stack');
  await expect(bench.details).toContainText(/oak\/geo.usda.*ash\/geo.usda/);
  await bench.button('Layer Text').click();
  await expect(page.getByRole('combobox', { name: 'Layer' }).getByRole('option')).toHaveText([
    '~session~',
    'scene.usda',
    'oak/geo.usda',
    'ash/geo.usda',
  ]);
});
