import AxeBuilder from '@axe-core/playwright';
import { expect, test, usda } from './support/index.ts';

test('the viewport, its menus and its dialogs have no serious accessibility violation', async ({ page, viewer }) => {
  const serious = async () => {
    const { violations } = await new AxeBuilder({ page }).analyze();
    return violations
      .filter(({ impact }) => impact === 'serious' || impact === 'critical')
      .map(({ id, nodes }) => `${id}: ${nodes[0].html}`);
  };
  await viewer.open(usda('def Cube "Box" {}', 'startTimeCode = 1\nendTimeCode = 5'), { complexity: 'low' });
  await page.getByRole('button', { name: 'Image options' }).click();
  expect(await serious()).toEqual([]);
  await page.keyboard.press('Escape');
  await viewer.choose('Camera: Free', 'Camera Settings…');
  expect(await serious()).toEqual([]);
});
