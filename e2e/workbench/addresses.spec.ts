import { readZip } from '../../src/usd/ar/index.ts';
import { png } from '../drawing/easel.ts';
import { expect, test, usda } from './workbench.ts';

const scope = (name) => usda(`def Scope "${name}" {}`);
const queryOf = (request) => new URL(request.url, 'http://site').search;

test('a signed folder opens through a redirect, and its signature is shown and sent nowhere else', async ({
  bench,
  viewer,
  site,
  page,
}) => {
  const signed = (content) => (request, response) =>
    response.writeHead(queryOf(request) === '?sig=s3cret.png' && request.method === 'GET' ? 200 : 403).end(content);
  const file = site.publish({
    'latest.usda': (request, response) => response.writeHead(302, { Location: `v2/a.usda${queryOf(request)}` }).end(),
    'v2/a.usda': signed(
      usda('def "A" { asset map = @./t.<UDIM>.png@ }', 'subLayers = [@./parts/b.usda@, @./gone.usda@, @../../c.usda@]'),
    ),
    'v2/parts/b.usda': signed(scope('Below')),
    'v2/t.1001.png': signed(png(1, [255, 0, 0])),
  });
  site.replace(new URL('../c.usda', file), (request, response) =>
    response.end(scope(queryOf(request) ? 'Leaked' : 'Outside')),
  );
  await viewer.visit({ file: `${file}?sig=s3cret.png`, norender: '' });
  await expect(bench.prim('/Below')).toBeVisible();
  await expect(bench.prim('/Outside')).toBeVisible();
  await viewer.showProblems();
  await expect(page.getByRole('button', { name: 'Problems 1' })).toBeVisible();
  expect(
    (await page.locator('body').innerHTML()) + JSON.stringify(await page.evaluate(() => window.usdlens.layers())),
  ).not.toContain('s3cret');

  await bench.menu('File', 'Save As USDZ');
  const { bytes } = await viewer.download(() => bench.button('Pack and save').click());
  expect(readZip(bytes, 'package').map(({ name }) => name)).toEqual(['latest.usdc', '0/t.1001.png']);
});

test('a busy host is asked again', async ({ bench }) => {
  const statuses = [429, 503, 200];
  const busy = (_, response) => response.writeHead(statuses.shift(), { 'Retry-After': 1 }).end(scope('Served'));
  await bench.open({}, { 'a.usda': busy });
  await expect(bench.prim('/Served')).toBeVisible();
});
