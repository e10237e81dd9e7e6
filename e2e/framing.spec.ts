import { expect, test, usda } from './support/index.ts';
import { flatCamera, placed } from './support/scenes.ts';

const centre = (page) => page.evaluate(() => usdlens.camera.split(',').slice(0, 3).map(Number));

test('a double click frames the clicked prim', async ({ page, viewer }) => {
  await viewer.open(usda([placed('Cube', 'Left', '-3, 0, 0'), placed('Cube', 'Right', '3, 0, 0')].join('\n')), {
    camera: '0,0,0,20,0,0,0,60,10',
    select: '/Left',
  });
  const { x, y, width, height } = await viewer.surface.boundingBox();
  await page.mouse.dblclick(x + width / 2 + 0.3 * Math.min(width, height), y + height / 2);
  await expect.poll(() => centre(page)).toEqual([3, 0, 0]);
});

test('F goes to a camera or an empty Xform', async ({ page, viewer }) => {
  await viewer.open(
    usda(['def Cube "Box" {}', placed('Camera', 'Eye', '50, 0, 0'), placed('Xform', 'Mark', '0, 70, 0')].join('\n')),
  );
  for (const [path, place] of [
    ['/Eye', [50, 0, 0]],
    ['/Mark', [0, 70, 0]],
  ]) {
    await page.evaluate((prim) => usdlens.select(prim), path);
    await page.keyboard.press('f');
    await expect.poll(() => centre(page)).toEqual(place);
  }
});

test('an orthographic free camera is labelled, and can be left', async ({ page, viewer }) => {
  await viewer.open(usda(`def Cube "Box" {}\n${flatCamera(10)}`));
  await viewer.surface.press('Shift+ArrowLeft');
  await viewer.choose('Camera: Free Orthographic', 'Orthographic');
  await expect(page.getByRole('button', { name: 'Camera: Free', exact: true })).toBeVisible();
  expect(await page.evaluate(() => usdlens.camera)).toMatch(/,0$/);
});
