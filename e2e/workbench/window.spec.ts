import AxeBuilder from '@axe-core/playwright';
import { expect, test } from './workbench.ts';

const widthOf = async (locator) => Math.round((await locator.boundingBox()).width);

async function expectAccessible(page) {
  const { violations } = await new AxeBuilder({ page }).analyze();
  const serious = violations.filter(({ impact }) => impact === 'serious' || impact === 'critical');
  expect(serious.flatMap(({ id, nodes }) => nodes.map((node) => `${id}: ${node.html} ${node.failureSummary}`))).toEqual(
    [],
  );
}

test('U1 U2 U6 U9 U74 U87: the layout and settings last, and can be named', async ({ bench, page }) => {
  await bench.open();
  const splitter = await page.getByRole('separator', { name: 'Resize tree' }).boundingBox();
  await page.mouse.move(splitter.x, 300);
  await page.mouse.down();
  await page.mouse.move(330, 300, { steps: 2 });
  await page.mouse.up();
  await expect.poll(() => widthOf(bench.tree)).toBeCloseTo(330, -1);
  await bench.menu('Window', 'Theme', 'Light Theme');
  await bench.menu('Window', 'Font Size', '16');
  await bench.tab('Composition');
  await page.keyboard.press('v');
  await expect(bench.tree).toHaveCount(0);

  const expectRemembered = async () => {
    await expect.poll(() => widthOf(bench.tree)).toBeCloseTo(330, -1);
    await expect(page.locator('html')).toHaveCSS('font-size', '16px');
    await expect(page.locator('body')).toHaveCSS('background-color', 'rgb(233, 234, 237)');
    await expect(page.getByRole('tab', { selected: true })).toHaveText('Composition');
  };
  await page.reload();
  await page.getByRole('button', { name: 'Viewer only', pressed: true }).click();
  await expectRemembered();

  await bench.menu('Window', 'Save Settings As');
  await page.getByRole('combobox', { name: 'Name' }).fill('review');
  await page.keyboard.press('Enter');
  await bench.menu('Window', 'Reset Settings');
  await expect(page.locator('html')).toHaveCSS('font-size', '13px');
  await expect.poll(() => widthOf(bench.tree)).toBeLessThan(260);
  await bench.menu('Window', 'Load Settings');
  await bench.button('review').click();
  await expectRemembered();

  await bench.open({ defaultsettings: '' });
  await expect(page.locator('html')).toHaveCSS('font-size', '13px');
  await bench.open({ clearsettings: '', config: 'review' });
  await expectRemembered();
});

test('U10 U11 U79: palette, shortcut sheet, diagnostics and scripting, with storage blocked', async ({
  bench,
  page,
}) => {
  await page.addInitScript(() =>
    Object.defineProperty(window, 'localStorage', {
      get: () => {
        throw new DOMException('Blocked', 'SecurityError');
      },
    }),
  );
  await bench.open();
  await page.keyboard.press('Control+k');
  await page.getByRole('combobox', { name: 'Command' }).fill('abstract');
  await page.keyboard.press('Enter');
  await expect(bench.prim('/Template')).toBeVisible();
  await expect(bench.status).toContainText('storage is full or blocked');

  await page.keyboard.press('?');
  await expect(page.getByRole('dialog')).toContainText('Vis OnlyAlt+H');
  await page.keyboard.press('Escape');
  await expect(page.getByRole('dialog')).toHaveCount(0);
  await page.keyboard.press('i');
  await expect(page.getByRole('region', { name: 'Diagnostics panel' })).toContainText(/Layers5.*Camera1/);

  const size = await page.evaluate(async () => {
    await usdlens.select('/World/Box');
    usdlens.frame = 10;
    return (await usdlens.inspect(usdlens.selection[0])).attributes.size.value;
  });
  expect(size).toBe(3);
  await expect(bench.paths).toHaveValue('/World/Box');
});

test('a prim is found, edited and inspected by keyboard alone', async ({ bench, page }) => {
  await bench.open();
  const press = async (...keys) => {
    for (const key of keys) await page.keyboard.press(key);
  };
  const tabTo = async (target) => {
    for (
      let stops = 0;
      stops < 20 && !(await target.evaluate((element) => element === document.activeElement));
      stops++
    )
      await press('Tab');
    await expect(target).toBeFocused();
  };
  await press('g');
  await expect(bench.paths).toBeFocused();
  await press('Control+a', ...'/World/Cam', 'Enter');
  await tabTo(bench.tree);
  await expect(bench.prim('/World/Cam')).toHaveAttribute('data-cursor');
  await press('Shift+F10');
  await expect(page.getByRole('menuitemcheckbox', { name: 'Show Guides' })).toBeVisible();
  await press('s');
  await expect(page.getByRole('menuitemcheckbox', { name: 'Show Guides' })).toBeFocused();
  await press('Enter');
  await expect(bench.button('Guides invisible')).toBeVisible();
  await expect(bench.tree).toBeFocused();

  await press('Control+Shift+f');
  await expect(page.getByRole('searchbox', { name: 'Find property' })).toBeFocused();
  await press(...'focalL');
  await expect(bench.properties.getByRole('row')).toHaveCount(2);
  await press('Enter');
  await tabTo(bench.details.getByRole('textbox', { name: 'focalLength' }));
  await press('ArrowUp');
  await expect(bench.property('focalLength')).toContainText('50.1');
});

test('axe finds nothing serious in either theme', async ({ bench, page }) => {
  await bench.open({ select: '/World/Box.counts' });
  await bench.button('Layer Text').click();
  await expect(page.getByRole('textbox', { name: 'Layer text' })).toContainText('World');
  await expectAccessible(page);
  await bench.menu('Window', 'Theme', 'Light Theme');
  await bench.tab('Layer Stack');
  await bench.menu('Edit', 'Run Checker');
  await expect(page.getByRole('list', { name: 'Problems' })).toBeVisible();
  await expectAccessible(page);
  await page.keyboard.press('Control+k');
  await expect(page.getByRole('option').first()).toBeVisible();
  await expectAccessible(page);
});

test('every panel can be reached at 390 pixels', async ({ bench, viewer, page }) => {
  await page.setViewportSize({ width: 390, height: 844 });
  await viewer.visit({ norender: '' });
  await bench.button('Prims').click();
  await bench.prim('/World/Orrery').click();
  await bench.button('Inspector').click();
  await page.getByRole('combobox', { name: 'finish variant' }).selectOption({ index: 2 });
  await bench.property('purpose').click();
  await bench.tab('Value');
  await expect(bench.details).toContainText('token · fallback');
  await bench.button('Menu').click();
  await bench.pick('Window', 'Layer Text');
  await expect(page.getByRole('textbox', { name: 'Layer text' })).toContainText('#usda 1.0');
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(390);
});
