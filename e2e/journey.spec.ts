import { expect, isBlue, isGreen, isRed, test, usda } from './support/index.ts';

const FILES = {
  'shot.usda': usda(
    `def Xform "Set" {
      def "Crate" (references = @./crate.usda@) {
        double3 xformOp:translate.timeSamples = { 1: (-2, 0, 0), 9: (2, 0, 0) }
        uniform token[] xformOpOrder = ["xformOp:translate"]
      }
      def Cube "Floor" {
        color3f[] primvars:displayColor = [(0, 1, 0)]
        double3 xformOp:translate = (0, 0, -2)
        double3 xformOp:scale = (3, 1, 0.3)
        uniform token[] xformOpOrder = ["xformOp:translate", "xformOp:scale"]
      }
      def "Lost" (references = @./missing.usda@) {}
      def "Garbled" (references = @./garbled.usda@) {}
      def Camera "main_cam" {
        token projection = "orthographic"
        float horizontalAperture = 80
        float verticalAperture = 80
        double3 xformOp:translate = (0, -10, 0)
        float xformOp:rotateX = 90
        uniform token[] xformOpOrder = ["xformOp:translate", "xformOp:rotateX"]
      }
    }`,
    'upAxis = "Z"\nstartTimeCode = 1\nendTimeCode = 9',
  ),
  'crate.usda': usda(
    `def Cube "Crate" (variants = { string paint = "red" }\nprepend variantSets = "paint") {
      variantSet "paint" = {
        "red" { color3f[] primvars:displayColor = [(1, 0, 0)] }
        "blue" { color3f[] primvars:displayColor = [(0, 0, 1)] }
      }
    }`,
    'defaultPrim = "Crate"',
  ),
  'garbled.usda': '#usda 1.0\ndef "A" {\n  float x = = 1\n}',
};

test('open, browse, inspect, scrub, save a frame and read the problems', { tag: '@gpu' }, async ({ page, viewer }) => {
  await viewer.open(usda('def Sphere "Before" {}'));
  const chooser = page.waitForEvent('filechooser');
  await page.keyboard.press('Control+o');
  await (await chooser).setFiles(
    Object.entries(FILES).map(([name, text]) => ({ name, mimeType: 'text/plain', buffer: Buffer.from(text) })),
  );
  const tree = page.getByRole('tree', { name: 'Prims' });
  const properties = page.getByRole('treegrid', { name: 'Properties' });
  await expect(tree.getByRole('treeitem', { name: /Crate/ })).toBeVisible();

  await page.getByRole('button', { name: 'Image options' }).click();
  for (const side of ['Width', 'Height']) await page.getByLabel(side).fill('200');
  await page.getByLabel('Background').uncheck();
  await page.keyboard.press('Escape');
  const first = await viewer.screenshot();
  expect([first.width, first.height, first.at(0.5, 0.1)[3]]).toEqual([200, 200, 0]);
  expect([isRed(first.at(0.25, 0.5)), isGreen(first.at(0.5, 0.75))]).toEqual([true, true]);

  await page.getByRole('slider', { name: 'Time' }).fill('5');
  await viewer.drawn();
  await viewer.click(0.5, 0.5);
  await expect(tree.getByRole('treeitem', { selected: true })).toContainText('Crate');
  await expect(properties.getByRole('row', { name: /xformOp:translate/ }).first()).toContainText('(0, 0, 0)');
  await expect.poll(async () => isRed((await viewer.picture()).at(0.5, 0.5))).toBe(false);

  await page.getByRole('combobox', { name: /paint/ }).selectOption('blue');
  await expect(properties.getByRole('row', { name: /displayColor/ }).first()).toContainText('(0, 0, 1)');
  await page.getByRole('slider', { name: 'Time' }).press('End');
  const last = await viewer.screenshot();
  expect([isBlue(last.at(0.75, 0.5)), last.at(0.25, 0.5)[3]]).toEqual([true, 0]);

  await page.getByRole('button', { name: 'Play' }).click();
  await expect(page.getByLabel('Frame', { exact: true })).not.toHaveValue('9');
  await page.getByRole('button', { name: 'Pause' }).click();

  await viewer.showProblems();
  await expect(page.getByText(/missing\.usda/).first()).toBeVisible();
  await expect(page.getByText(/garbled\.usda:3/).first()).toBeVisible();
});

test('it starts on the sample scene, which has no problems', { tag: '@gpu' }, async ({ page, viewer }) => {
  await viewer.visit({ complexity: 'low' });
  await expect(page.getByRole('treeitem', { name: /Orrery/ })).toBeVisible();
  const picture = await viewer.picture();
  // The sun is the only large thing that is bright orange.
  expect(picture.share(([r, g, b]) => r > 235 && g > 120 && b < 140)).toBeGreaterThan(0.002);
  await expect(page.getByRole('button', { name: /problems/i })).toHaveText('Problems');
  await expect(page.getByRole('region', { name: 'HUD' })).toContainText(new RegExp(viewer.backend, 'i'));
});

test('a back end that is missing is reported, and not replaced', async ({ page, viewer }) => {
  await viewer.visit({ file: viewer.site.publish({ 'a.usda': usda('def Cube "Box" {}') }), backend: 'webgpu' });
  await expect(page.getByRole('alert')).toContainText('WebGPU is not available');
  await expect(page.getByRole('treeitem', { name: /Box/ })).toBeVisible();
});
