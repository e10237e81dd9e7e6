import { expect, test, usda } from './workbench.ts';

test('U13 U14 U15 U16 U21 U22 U84: the tree shows what prims are, and filters and folds them', async ({
  bench,
  page,
}) => {
  await bench.open();
  const name = (path) => bench.prim(path).locator('.prim-name');
  await expect(bench.tree.getByRole('treeitem').first()).toHaveAccessibleName('root');
  await expect(bench.prim('/World/Box')).toHaveText('CrateCube');
  await expect(name('/World/Copy')).toHaveCSS('color', 'rgb(135, 206, 250)');
  await expect(name('/World/Chair')).toHaveCSS('color', 'rgb(222, 158, 46)');
  await expect(name('/World/Copy/Seat')).toHaveCSS('color', 'rgb(143, 159, 232)');
  await expect(name('/World/Box')).toHaveCSS('color', 'rgb(227, 227, 227)');
  await expect(bench.prim('/World/Off')).toHaveAttribute('title', /Xform, defined, inactive/);
  await expect(bench.prim('/World/Copy')).toHaveAttribute('title', /instance\nHas composition arcs/);
  await expect(bench.prim('/World/Chair/Looks/Paint')).toHaveCount(0);
  await expect(bench.prim('/Template').or(bench.prim('/World/Sketch'))).toHaveCount(0);

  for (const filter of ['Inactive', 'Prototype', 'Undefined', 'Abstract', 'Display']) {
    await bench.button('Tree options').click();
    await bench.pick(filter);
  }
  await expect(name('/World/Box')).toHaveText('Box');
  await expect(bench.prim('/World/Off')).toHaveCount(0);
  await expect(name('/World/Sketch')).toHaveCSS('font-style', 'italic');
  await page.keyboard.press('Alt+1');
  await expect(bench.tree.getByRole('treeitem')).toHaveText([/root/, /Notes/, /World/, /Template/, /__Prototype_1/]);
  await expect(name('/Template')).toHaveCSS('font-weight', '400');
  await page.keyboard.press('Alt+9');
  await expect(bench.prim('/World/Chair/Looks/Paint/Map')).toBeVisible();
  await page.keyboard.press('Alt+0');
  await expect(bench.prim('/World/Chair')).toHaveCount(0);

  await bench.contextMenu(page.locator('.tree-heads'), 'Type');
  await expect(bench.prim('/World')).toHaveText('World');
  await bench.button('Tree legend').click();
  await expect(page.getByRole('dialog')).toContainText('Has composition arcs');
});

test('U3 U20 U23 U24 U25 U77 U78 U85: selecting by pointer, keys, path, search and link', async ({ bench, page }) => {
  await bench.open();
  await expect(bench.prim('/')).toHaveAttribute('aria-selected', 'true');
  await bench.prim('/World/Box').click();
  await bench.prim('/World/Off').click({ modifiers: ['Shift'] });
  await bench.prim('/World/Cam').click({ modifiers: ['Control'] });
  await expect(bench.paths).toHaveValue('/World/Box, /World/Off');
  await expect(bench.prim('/World')).toHaveAttribute('data-holds-selection');
  await expect(bench.properties.getByRole('row')).toHaveCount(1);

  for (const [key, path] of [
    ['End', '/World/Off'],
    ['ArrowUp', '/World/Cam'],
    ['ArrowLeft', '/World'],
    ['Home', '/'],
    ['ArrowRight', '/Notes'],
  ]) {
    await page.keyboard.press(key);
    await expect(bench.paths).toHaveValue(path);
  }

  await bench.select('/World/Chair/Looks/Paint/Map.inputs:file');
  await expect(bench.prim('/World/Chair/Looks/Paint/Map')).toHaveAttribute('aria-selected', 'true');
  await expect(bench.property('inputs:file')).toHaveAttribute('aria-selected', 'true');
  await bench.paths.fill('/World, /Nowhere');
  await bench.paths.press('Enter');
  await expect(bench.status).toHaveText('The stage has nothing at /Nowhere');
  await expect(bench.paths).toHaveValue('/World/Chair/Looks/Paint/Map');

  await page.keyboard.press('Control+f');
  const search = page.getByRole('searchbox', { name: 'Find prims' });
  await expect(search).toBeFocused();
  await search.fill('ＷＯＯ');
  await expect(bench.prim('/World/Box')).toHaveCount(0);
  for (const path of ['/World/Chair/Looks/Wood', '/World/Copy/Looks/Wood', '/World/Chair/Looks/Wood']) {
    await search.press('Enter');
    await expect(bench.paths).toHaveValue(path);
  }
  await search.fill('^cr.te$');
  await expect(bench.tree.getByRole('treeitem')).toHaveText([/root/, /World/, /Crate/]);
  await search.press('Escape');
  await expect(search).not.toBeFocused();
  await expect(bench.prim('/World/Cam')).toBeVisible();

  const jumps = [
    [() => page.keyboard.press('\\'), '/World/Chair'],
    [() => page.keyboard.press('Shift+L'), '/World/Chair/Looks/Paint'],
    [() => bench.menu('Select', 'Select Bound Full Material'), '/World/Chair/Looks/Wood'],
    [() => page.keyboard.press('|'), '/'],
  ];
  for (const [jump, path] of jumps) {
    await bench.select('/World/Chair/Seat');
    await jump();
    await expect(bench.paths).toHaveValue(path);
  }
  await bench.select('/World/Chair/Seat');
  await bench.menu('Select', 'Select Preview Binding Relationship');
  await expect(bench.property('material:binding:preview')).toHaveAttribute('aria-selected', 'true');
});

test('U7 U8 U17 U18 U19 U26 U27 U79 U80: editing prims from the tree', async ({ bench, page }) => {
  await bench.open();
  const eye = (path) => bench.prim(path).locator('[data-visibility]');
  const expectEyes = async (eyes) => {
    for (const [path, state] of Object.entries(eyes))
      await expect(eye(`/World/${path}`)).toHaveAttribute('data-visibility', state);
  };
  await bench.select('/World/Chair, /World/Box');
  await eye('/World/Chair').click();
  await expectEyes({ Chair: 'invisible', Box: 'invisible', 'Chair/Seat': 'hidden', Lamp: 'visible' });
  await bench.select('/World/Chair/Seat');
  await page.keyboard.press('Shift+H');
  await expectEyes({ 'Chair/Seat': 'visible', 'Chair/Stool': 'invisible' });
  await page.keyboard.press('Alt+h');
  await expectEyes({ 'Chair/Seat': 'visible', Lamp: 'invisible' });
  await page.keyboard.press('Shift+U');
  await expectEyes({ Lamp: 'visible', Box: 'visible' });
  await page.keyboard.press('Control+h');
  await expectEyes({ 'Chair/Seat': 'invisible' });
  await page.keyboard.press('Control+u');
  await expectEyes({ 'Chair/Seat': 'visible' });

  await bench.button('Guides visible').click();
  await expect(bench.button('Guides invisible')).toBeVisible();
  await bench.menu('Window', 'Tree Columns', 'Draw Mode');
  await bench.prim('/World').getByRole('button', { name: 'Draw mode: default' }).click();
  await bench.pick('cards');
  await expect(bench.prim('/World/Chair').getByRole('button', { name: 'Draw mode: cards' })).toHaveCSS(
    'font-style',
    'italic',
  );
  await bench.button('Clear draw mode').click();
  await expect(bench.prim('/World/Chair')).toContainText('default');

  const row = (path) => bench.prim(path).locator('.prim-name');
  await bench.contextMenu(row('/World/Lamp'), 'Unload');
  await expect(bench.prim('/World/Lamp/Bulb')).toHaveCount(0);
  await bench.menu('Edit', 'Load');
  await expect(bench.prim('/World/Lamp/Bulb')).toBeVisible();
  await bench.menu('Edit', 'Deactivate');
  await expect(bench.prim('/World/Lamp/Bulb')).toHaveCount(0);
  await bench.contextMenu(row('/World/Lamp'), 'Activate');
  await expect(bench.prim('/World/Lamp/Bulb')).toBeVisible();

  await bench.contextMenu(row('/World/Chair/Seat'), 'Copy Enclosing Model Path');
  await bench.expectCopied('/World/Chair');
  await bench.contextMenu(row('/World/Chair/Seat'), 'Copy Prim Path');
  await bench.expectCopied('/World/Chair/Seat');
  await bench.contextMenu(row('/World/Chair/Seat'), 'Select Bound Preview Material \\(Paint\\)');
  await expect(bench.paths).toHaveValue('/World/Chair/Looks/Paint');
  // Revealing it moves the rows below.
  await expect(bench.prim('/World/Chair/Looks/Paint')).toHaveAttribute('aria-selected', 'true');
  await bench.contextMenu(row('/World/Cam'), 'Set As Active Camera');
  await expect(page).toHaveURL(/camera=\/World\/Cam/);
  await bench.contextMenu(row('/World/Chair'), 'Open Asset \\(Armchair\\)');
  await bench.button('Discard edits').click();
  await expect(bench.prim('/Chair/Seat')).toBeVisible();
});

test('keys that toggle rows all count, although the worker has answered none', async ({ bench }) => {
  await bench.open();
  await bench.prim('/World/Box').click();
  await expect(bench.paths).toHaveValue('/World/Box');
  await bench.tree.evaluate(async (tree) => {
    for (const key of ['ArrowDown', 'Enter', 'ArrowDown', 'Enter']) {
      tree.dispatchEvent(new KeyboardEvent('keydown', { key, ctrlKey: true, bubbles: true }));
      // React renders in a microtask, and the worker's answers wait for a task.
      await Promise.resolve();
    }
  });
  await expect(bench.paths).toHaveValue('/World/Box, /World/Cam, /World/Off');
});

test('a tree too tall to scroll pixel by pixel still reaches its last row', async ({ bench, page }) => {
  const many = (count, line) => Array.from({ length: count }, (_, index) => line(index)).join('\n');
  const scene = usda(`
    class "Part" {
      ${many(600, (index) => `def "leaf${index}" {}`)}
    }
    ${many(400, (index) => `def "group${index}" (instanceable = true; references = </Part>) {}`)}
  `);
  await page.addInitScript(() =>
    localStorage.setItem('usdlens.settings', '{"version":1,"values":{"layout":{"fontSize":18}}}'),
  );
  await bench.open({}, scene);
  expect(await bench.tree.getByRole('treeitem').count()).toBeLessThan(120);
  await bench.tree.press('End');
  await expect(bench.paths).toHaveValue('/group399/leaf599');
  await expect(bench.prim('/group399/leaf599')).toBeInViewport({ ratio: 0.9 });
  await bench.select('/group200/leaf7');
  await expect(bench.prim('/group200/leaf7')).toBeInViewport({ ratio: 0.9 });
});
