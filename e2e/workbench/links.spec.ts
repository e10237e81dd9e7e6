import { drop } from '../support/files.ts';
import { expect, test, usda } from './workbench.ts';

test('a link keeps loaded payloads and hidden prims', async ({ bench, page }) => {
  await bench.open({ unloaded: '' });
  await expect(bench.prim('/World/Lamp')).toContainText('unloaded');
  await bench.contextMenu(bench.prim('/World/Lamp'), 'Load');
  await expect(bench.prim('/World/Lamp')).not.toContainText('unloaded');
  await bench.prim('/World/Box').getByRole('button', { name: 'Visible' }).click();
  await expect(page).toHaveURL(/hide=\/World\/Box/);

  const link = page.url();
  page.on('dialog', (dialog) => dialog.accept());
  await page.goto('about:blank');
  await page.goto(link);
  await expect(bench.prim('/World/Lamp/Bulb')).toBeVisible();
  await expect(bench.prim('/World/Box').getByRole('button', { name: 'Invisible' })).toBeVisible();
});

test('a link with a variant lists no problems of the variant that it leaves', async ({ bench, page }) => {
  const scene = usda(`def "Car" (variantSets = "body"; variants = { string body = "lost" }) {
    variantSet "body" = {
      "lost" { def "Shell" (references = @gone.usda@) {} }
      "plain" { def Cube "Box" {} }
    }
  }`);
  await bench.open({ variant: '/Car{body=plain}' }, scene);
  await expect(bench.prim('/Car/Box')).toBeVisible();
  await bench.button('Problems').click();
  await expect(page.getByText('No problems found')).toBeVisible();
});

test('Back returns to the previous scene, and asks if edits would be lost', async ({ bench, site, page }) => {
  await bench.open({ select: '/First' }, usda('def "First" {}'));
  await page.evaluate((url) => usdlens.open(url), site.publish({ 'second.usda': usda('def "Second" {}') }));
  await drop(page, { 'third.usda': usda('def Cube "Third" {}') });
  await bench.prim('/Third').getByRole('button', { name: 'Visible' }).click();
  await expect(bench.button('Undo')).toBeEnabled();

  await page.evaluate(() => history.back());
  await bench.button('Discard edits').click();
  await expect(bench.prim('/Second')).toBeVisible();
  await page.goBack();
  await expect(bench.prim('/First')).toHaveAttribute('aria-selected', 'true');
  await page.goForward();
  await expect(bench.prim('/Second')).toBeVisible();
});

test("a link's renderer leaves the user's settings alone", async ({ viewer, page }) => {
  const scene = usda('def Cube "Box" {}');
  await viewer.open(scene, { renderer: 'Studio' });
  await expect(page.getByRole('region', { name: 'HUD' })).toContainText('Studio');
  await viewer.choose('Overlays', 'Axes');
  await viewer.open(scene);
  await expect(page.getByRole('region', { name: 'HUD' })).toContainText('Storm');
});
