import { expect, test, usda } from './workbench.ts';

test('U28 to U37: properties, their sources and their values', async ({ bench, page }) => {
  await bench.open({ select: '/World/Box' });
  const cells = (name) => bench.property(name).locator('td');
  await expect(cells('size')).toHaveText(['size', 'double', '1', 'time samples']);
  await expect(bench.properties.locator('td.property-name')).toContainText([
    'World Bounding Box',
    'Local to World Xform',
    'Resolved Preview Material',
    'Resolved Full Material',
    'counts',
    'doubleSided',
  ]);
  await expect(bench.property('World Bounding Box')).toContainText('[(1234, -0.5, -0.5)...(1235, 0.5, 0.5)]');
  await expect(bench.property('counts')).toContainText('int[10]: [0, 1, 2, ..., 7, 8, 9]');
  await expect(bench.property('note')).toContainText('<b>plain</b>');
  await expect(bench.property('primvars:tint')).toContainText('primvars:tint (i)');
  const colors = { size: '177, 207, 153', counts: '135, 206, 250', purpose: '222, 158, 46' };
  for (const [name, color] of Object.entries(colors))
    await expect(cells(name).nth(2)).toHaveCSS('color', `rgb(${color})`);
  await expect(bench.property('friends').locator('svg')).toHaveAttribute('data-kind', 'Relationship with targets');

  await expect(bench.property('size')).toHaveCSS('font-style', 'normal');
  await bench.setFrame(5);
  await expect(cells('size').nth(2)).toHaveText('2');
  await expect(bench.property('size')).toHaveCSS('font-style', 'italic');
  await bench.menu('Edit', 'Stage Interpolation', 'Held');
  await expect(cells('size').nth(2)).toHaveText('1');

  await bench.property('xformOp:translate').click();
  await expect(bench.details).toContainText('(1234.5, 0, 0)');
  await bench.property('World Bounding Box').click();
  await expect(bench.details).toContainText(/Object-space corners.*Object to world.*World-space range/s);

  await bench.property('counts').click();
  await page.getByRole('textbox', { name: 'Slice' }).fill('-1:2:-3');
  const elements = page.getByRole('listbox', { name: 'Elements' }).getByRole('option');
  await expect(elements).toHaveText(['9: 9', '6: 6', '3: 3']);
  await bench.contextMenu(elements.first(), 'Copy All');
  await bench.expectCopied('[9, 6, 3]');
  await elements.nth(1).click();
  await page.keyboard.press('Control+c');
  await bench.expectCopied('[6]');

  await bench.contextMenu(bench.property('xformOp:translate'), 'Copy Property Value');
  await bench.expectCopied('(1234.5, 0, 0)');
  await bench.contextMenu(bench.property('friends'), 'Copy Target Paths');
  await bench.expectCopied('/World/Chair, /World/Lamp');
  await bench.contextMenu(bench.properties.getByRole('columnheader', { name: 'Type' }), 'Property Type');
  await expect(cells('size')).toHaveCount(3);

  const search = page.getByRole('searchbox', { name: 'Find property' });
  await search.fill('^li');
  await expect(bench.properties.locator('td.property-name')).toHaveText(['lift', 'lit']);
  for (const name of ['lift', 'lit', 'lift']) {
    await search.press('Enter');
    await expect(bench.property(name)).toHaveAttribute('aria-selected', 'true');
  }
  await search.fill('');
  await bench.contextMenu(
    bench.properties.getByRole('row', { name: '/World/Lamp', exact: true }),
    'Select Target Path',
  );
  await expect(bench.paths).toHaveValue('/World/Lamp');
});

test('U38 to U43: metadata, variants, layers, composition and why a value won', async ({ bench, page }) => {
  const file = await bench.open({ select: '/World/Chair' });
  await bench.tab('Metadata');
  await expect(bench.details.getByRole('term')).toContainText([
    '[object type]',
    '[path]',
    'size variant',
    'active',
    'assetInfo',
    'kind',
    'references',
  ]);
  await expect(bench.details).toContainText('[@chair.usda@ (offset 10)]');

  await expect(page.getByTitle('The prim has no such variant set')).toHaveText('none');
  const size = page.getByRole('combobox', { name: 'size variant' });
  await size.selectOption('large');
  await expect(bench.prim('/World/Chair/Throne')).toBeVisible();
  await size.selectOption('');
  await expect(bench.prim('/World/Chair/Stool')).toBeVisible();

  const rows = bench.details.getByRole('listitem');
  await bench.tab('Composition');
  await expect(rows).toContainText([
    /~session~/,
    /scene.usda.*root/,
    /notes.usda.*no spec/,
    /chair.usda.*reference.*offset 10/,
    /variant.*Chair\{size=small\}/,
  ]);

  await bench.select('/World/Chair/Seat.radius');
  await bench.tab('Value');
  await bench.button('Why this value?').click();
  await expect(rows).toHaveText([
    /scene.usdalocal wins.*radius3$/,
    /chair.usdareferenceoffset 10\/Chair\/Seat.radius2 time samples/,
    /Fallbackschema1/,
  ]);
  await bench.contextMenu(rows.nth(1), 'Copy Object Path');
  await bench.expectCopied('/Chair/Seat.radius');
  await rows.nth(1).click();
  await expect(page.locator('.cm-activeLine')).toContainText('double radius.timeSamples');

  await bench.select('/');
  await expect(rows).toHaveText([/~session~/, /scene.usda/, /notes.usdaoffset 5, scale 2/]);
  await bench.contextMenu(rows.last(), 'Copy Layer Identifier');
  await bench.expectCopied(file.replace('scene.usda', 'notes.usda'));
  await bench.contextMenu(rows.last(), 'Mute Layer');
  await expect(bench.prim('/Notes')).toHaveCount(0);
  await expect(rows.last()).toHaveText('notes.usdamuted');
  await bench.contextMenu(rows.last(), 'Unmute Layer');
  await expect(bench.prim('/Notes')).toBeVisible();
  await bench.contextMenu(rows.last(), 'Open Layer As Stage');
  await bench.button('Discard edits').click();
  await expect(page).toHaveTitle(/^notes.usda/);
});

test('U31 U38 U41: value clips show as the source, and follow the time', async ({ bench }) => {
  const clip = (time, radius) => usda(`over "Ball" {\n double radius.timeSamples = { ${time}: ${radius} }\n}`);
  const clips = `dictionary default = {
    asset[] assetPaths = [@./early.usda@, @./late.usda@]
    double2[] active = [(0, 0), (5, 1)]
    string primPath = "/Ball" }`;
  await bench.open(
    { select: '/Ball' },
    {
      'scene.usda': usda(`def Sphere "Ball" (clips = { ${clips} }) {}`, 'startTimeCode = 0\nendTimeCode = 10'),
      'early.usda': clip(0, 2),
      'late.usda': clip(5, 7),
    },
  );
  const cells = bench.property('radius').locator('td');
  await expect(cells).toHaveText(['radius', 'double', '2', 'value clips']);
  await expect(cells.nth(2)).toHaveCSS('color', 'rgb(230, 150, 230)');
  await bench.tab('Metadata');
  await expect(bench.details).toContainText(/clips.*early.usda.*late.usda/s);

  await bench.property('radius').click();
  await bench.tab('Layer Stack');
  await expect(bench.details.getByRole('listitem').first()).toContainText(/early.usda.*wins/);
  await bench.setFrame(6);
  await expect(cells.nth(2)).toHaveText('7');
  await expect(bench.details.getByRole('listitem').first()).toContainText(/late.usda.*wins/);
});

test('animated attributes are plotted, and textures have a thumbnail', async ({ bench, page }) => {
  await bench.open({ select: '/World/Box.lift' });
  await expect(page.getByRole('img', { name: 'Curve of lift: 2 keys, 2 tangents' })).toBeVisible();
  await bench.property('size').click();
  await page.getByRole('img', { name: 'Curve of size: 2 keys, 0 tangents' }).locator('.u-over').click();
  await expect(bench.details.locator('pre')).toHaveText('2');

  await bench.select('/World/Chair/Looks/Paint/Map.inputs:file');
  await expect(bench.details).toContainText('1 kB');
  const thumbnail = page.getByRole('img', { name: 'Texture thumbnail' });
  expect(await thumbnail.evaluate((canvas) => [...canvas.getContext('2d').getImageData(0, 0, 1, 1).data])).toEqual([
    255, 0, 0, 255,
  ]);
});

test('of thousands of properties only those near the view are built, and any can be reached', async ({ bench }) => {
  const attributes = Array.from({ length: 3000 }, (_, index) => `int n${index} = ${index}`);
  await bench.open({}, usda(`def "Wide" {\n${attributes.join('\n')}\n}`));
  await bench.select('/Wide.n1500');
  await expect(bench.property('n1500')).toBeInViewport({ ratio: 0.9 });
  expect(await bench.properties.getByRole('row').count()).toBeLessThan(300);
  await bench.properties.press('End');
  await expect(bench.property('n999')).toBeInViewport({ ratio: 0.9 });
});
