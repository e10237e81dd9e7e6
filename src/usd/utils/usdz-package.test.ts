import { expect, test } from 'vitest';
import { createMemoryResolver } from '../ar/index.ts';
import { readLayer, writeUsda, writeUsdz } from '../formats/index.ts';
import { createArkitUsdzPackage } from './arkit-package.ts';
import { extractExternalReferences, modifyAssetPaths } from './asset-paths.ts';
import { computeAllDependencies } from './dependencies.ts';
import { createUsdzPackage } from './usdz-package.ts';

const usda = (text) => `#usda 1.0\n${text}`;
const bytesOf = (text) => new TextEncoder().encode(text);
const picture = (name) => `GIF89a ${name}`;
const ROOT = usda(`(
  subLayers = [@./sub/look.usda@, @../lib/base.usda@]
  expressionVariables = { string SIZE = "big" }
)
def "Chair" (
  assetInfo = { asset identifier = @chair-id@ }
  delete references = @./dropped.usda@
  clips = { dictionary default = {
    string templateAssetPath = "./clips/c.##.usda"
    double templateStartTime = 1
    double templateEndTime = 3
    double templateStride = 1
  } }
) {
  asset tiles = @./tex/t.<UDIM>.png@
  asset[] far.timeSamples = { 1: [@/other/wood.png@, @./lost.png@] }
  asset packed = @../lib/kit.usdz[inner.png]@
  variantSet "size" = { "big" (payload = @\`"./\${SIZE}.usda"\`@) {} }
}`);
const resolver = createMemoryResolver({
  'show/chair.usda': ROOT,
  'show/big.usda': usda('(subLayers = [@./chair.usda@])'),
  'show/sub/look.usda': usda('over "Chair" { asset map = @../../lib/wood.png@\n}'),
  'show/clips/c.01.usda': usda(''),
  'show/clips/c.03.usda': usda(''),
  'show/tex/t.1001.png': 'tile 1',
  'show/tex/t.1012.png': 'tile 12',
  'lib/base.usda': usda('def "Floor" {}'),
  'lib/wood.png': picture('oak'),
  'lib/kit.usdz': writeUsdz([
    ['kit.usda', bytesOf(usda(''))],
    ['inner.png', bytesOf(picture('inner'))],
  ]),
  'other/wood.png': picture('pine'),
});

test('dependencies reach through variants, expressions, templates, tiles and cycles', async () => {
  const { layers, assets, unresolved } = await computeAllDependencies('show/chair.usda', { resolver });
  expect(layers.map(({ identifier }) => identifier)).toEqual([
    '/show/chair.usda',
    '/lib/base.usda',
    '/show/big.usda',
    '/show/clips/c.01.usda',
    '/show/clips/c.03.usda',
    '/show/sub/look.usda',
  ]);
  expect(assets).toEqual([
    '/lib/kit.usdz[inner.png]',
    '/lib/wood.png',
    '/other/wood.png',
    '/show/tex/t.1001.png',
    '/show/tex/t.1012.png',
  ]);
  expect(unresolved).toEqual(['/show/lost.png']);
});

test('a package needs nothing outside itself, and none of its names leads out', async () => {
  const { bytes, files, unresolved } = await createUsdzPackage('show/chair.usda', { resolver });
  expect([...files.keys()]).toEqual([
    'chair.usda',
    '0/base.usda',
    '0/kit.usdz',
    'big.usda',
    'clips/c.01.usda',
    'clips/c.03.usda',
    'sub/look.usda',
    'tex/t.1001.png',
    'tex/t.1012.png',
    '1/wood.png',
    '2/wood.png',
  ]);
  expect(unresolved).toEqual(['/show/lost.png']);
  const alone = createMemoryResolver({ 'a.usdz': bytes });
  const found = await computeAllDependencies('a.usdz', { resolver: alone });
  expect(found.unresolved).toEqual(['/a.usdz[lost.png]']);
  const contents = found.assets.map((identifier) => new TextDecoder().decode(alone.readSync(identifier)));
  expect(contents.sort()).toEqual([...['inner', 'oak', 'pine'].map(picture), 'tile 1', 'tile 12']);
});

test('missing files and searched patterns get the places that OpenUSD gives them', async () => {
  const paths = [
    '/home/lost.png',
    'far/lost.png',
    'lost.png',
    'https://example.com/a.png',
    't.<UDIM>.png',
    '/lib/a.png',
  ];
  const root = usda(`def "A" { asset[] maps = [${paths.map((path) => `@${path}@`)}]\n}`);
  const beside = createMemoryResolver({ 'show/a.usda': root, 'show/t.1001.png': 'tile', 'lib/a.png': picture('oak') });
  const { files } = await createUsdzPackage('show/a.usda', { resolver: beside });
  expect([...files.keys()]).toEqual(['a.usda', 't.1001.png', '2/a.png']);
  expect(writeUsda(readLayer(files.get('a.usda')))).toContain(
    '[@0/lost.png@, @1/lost.png@, @lost.png@, @https://example.com/a.png@, @t.<UDIM>.png@, @2/a.png@]',
  );
});

test('a layer in memory is packaged as it is now, and is not changed', async () => {
  const layer = readLayer(usda('def "A" { asset[] maps = [@/lib/wood.png@, @/lib/kit.usdz[inner.png]@]\n}'));
  const before = writeUsda(layer);
  const { files } = await createUsdzPackage(layer, { resolver });
  expect([...files.keys()]).toEqual(['root.usdc', '0/wood.png', '1/inner.png']);
  expect(extractExternalReferences(readLayer(files.get('root.usdc'))).references).toEqual([
    '0/wood.png',
    '1/inner.png',
  ]);
  expect(writeUsda(layer)).toBe(before);
});

test('for ARKit, a composed scene becomes one binary layer', async () => {
  const { files, isFlattened } = await createArkitUsdzPackage('show/chair.usda', { resolver });
  expect([isFlattened, [...files.keys()].filter((name) => name.includes('.usd'))]).toEqual([true, ['chair.usdc']]);
  expect(readLayer(files.get('chair.usdc')).rootPrims.map(({ name }) => name)).toEqual(['Floor', 'Chair']);
});

test('modifying reaches every path, and an empty result removes it', () => {
  const layer = readLayer(ROOT);
  modifyAssetPaths(layer, (path) => (/lost|look|SIZE/.test(path) ? '' : path.replace(/.*\//, 'new/')));
  expect(extractExternalReferences(layer)).toEqual({
    subLayers: ['new/base.usda'],
    references: ['new/c.##.usda', 'new/kit.usdz[inner.png]', 'new/t.<UDIM>.png', 'new/wood.png'],
    payloads: [],
  });
  expect(writeUsda(layer)).toContain('delete references = @new/dropped.usda@');
});
