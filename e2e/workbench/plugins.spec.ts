import { assetServer, PLUGIN_EXAMPLES } from '../../src/cli/testing/plugin-examples.ts';
import { drop } from '../support/files.ts';
import { expect, test, usda } from '../support/local-view.ts';

/** Gives the site a configuration that lists these modules. */
async function configure({ page, site }, modules) {
  const folder = site.publish({ '': '', ...modules });
  await page.route('**/usdlens/config.json', (route) =>
    route.fulfill({ json: { plugins: Object.keys(modules).map((name) => folder + name) } }),
  );
}

test("a site's configuration adds the manual's format, resolver, command and panel", async ({ bench, page, site }) => {
  await configure(
    { page, site },
    { 'server.js': assetServer({ 'lamp.usda': usda('def Sphere "Lamp" {}') }), ...PLUGIN_EXAMPLES },
  );
  await bench.open(
    {},
    {
      'scene.usda': usda('def "Scan" (references = @./scan.xyz@) {}', 'subLayers = [@studio://lamp.usda@]'),
      'scan.xyz': '1 2 3',
    },
  );
  await expect(bench.prim('/Scan')).toContainText('Points');

  await bench.button('Census').click();
  const panel = page.getByRole('region', { name: 'Census panel' });
  await expect(panel).toContainText('Select a prim');
  await bench.select('/Lamp');
  await expect(panel).toContainText(/\/Lamp has [1-9]\d* attributes/);
  await bench.menu('Plugins', 'Solo the Selection');
  await expect(bench.prim('/Scan').getByRole('button', { name: 'Invisible' })).toBeVisible();

  await page.keyboard.press('Control+z');
  await expect(page).toHaveTitle('scene.usda – usdlens');
  await drop(page, { 'other.xyz': '0 0 0', 'notes.txt': '' });
  await expect(bench.prim('/Cloud')).toBeVisible();
});

test('view --plugin adds a command with its key', async ({ bench, page, view }) => {
  await view({ 'scene.usda': usda('def Cube "A" {}\ndef Cube "B" {}'), ...PLUGIN_EXAMPLES }, '--plugin', 'solo.js');
  await bench.select('/A');
  await page.keyboard.press('Shift+S');
  await expect(bench.prim('/B').getByRole('button', { name: 'Invisible' })).toBeVisible();
});

test('a broken plugin is named, and the scene opens without it', async ({ bench, page, site, viewer }) => {
  await configure({ page, site }, { 'broken.js': 'export default { name: "broken", commands: [{ id: "x" }] }' });
  await viewer.visit({ norender: '' });
  await expect(page.getByRole('dialog')).toContainText(/broken.js: commands\[0\].title must be a text/);
  await page.keyboard.press('Escape');
  await expect(bench.prim('/World/Orrery')).toBeVisible();
});

test('neither a link nor a scene loads a plugin', async ({ bench, page, site, viewer }) => {
  const file = site.publish({
    'scene.usda': usda('def "A" {}'),
    'config.json': '{ "plugins": ["./stranger.js"] }',
    'stranger.js': PLUGIN_EXAMPLES['solo.js'],
  });
  const [config, plugin] = ['config.json', 'stranger.js'].map((name) => file.replace('scene.usda', name));
  await viewer.visit({ norender: '', file, config, plugin, plugins: plugin });
  await expect(bench.prim('/A')).toBeVisible();
  expect(await page.evaluate(() => usdlens.commands())).not.toContain('solo.selection');
  expect(site.requests.filter((path) => /stranger|scenes.*config/.test(path))).toEqual([]);
});
