import { zipSync } from 'fflate';
import { describe, expect, test } from 'vitest';
import { createMemoryResolver, findRootLayers, joinPackagePath, readZip, splitPackagePath } from './index.ts';

const utf8 = (text) => new TextEncoder().encode(text);
const text = (bytes) => new TextDecoder().decode(bytes);
const stored = (files) => zipSync(files, { level: 0 });

test('paths are anchored beside the layer that names them', () => {
  const resolver = createMemoryResolver({});
  expect(
    ['b.usda', './x/../b.usda', '../b.usda', '/b.usda'].map((path) => resolver.identify(path, '/s/a.usda')),
  ).toEqual(['/s/b.usda', '/s/b.usda', '/b.usda', '/b.usda']);
  expect(resolver.identify('b.usda', 'anon:1')).toBe('/b.usda');
});

test('a blob is read only by waiting, and a missing file is named', async () => {
  const resolver = createMemoryResolver(new Map([['a.usda', new Blob(['text'])]]));
  expect([resolver.existsSync('/a.usda'), resolver.readSync('/a.usda')]).toEqual([true, undefined]);
  expect(text(await resolver.read('/a.usda'))).toBe('text');
  await expect(resolver.read('/b.usda')).rejects.toMatchObject({ code: 'not-found', identifier: '/b.usda' });
});

describe('packages', () => {
  const inner = stored({ 'inner.usda': utf8('inner'), 'map.png': utf8('deep') });
  const outer = stored({
    'sub/root.usda': utf8('root'),
    'sub/shared.png': utf8('shared'),
    'parts/inner.usdz': inner,
    'parts/a.usda': utf8('a'),
  });

  test('their paths split and join, with brackets in names escaped', () => {
    const parts = ['/a[1]/b.usdz', 'c.usdz', 'd[2].png'];
    expect(joinPackagePath(parts)).toBe(String.raw`/a[1]/b.usdz[c.usdz[d\[2\].png]]`);
    expect(splitPackagePath(joinPackagePath(parts))).toEqual(parts);
  });

  test('a package anchors as its root layer does, at any depth', async () => {
    const resolver = createMemoryResolver({ 'a.usdz': new Blob([outer]) });
    await resolver.read('/a.usdz');
    const nested = resolver.identify('../parts/inner.usdz', '/a.usdz');
    expect(resolver.identify('map.png', nested)).toBe('/a.usdz[parts/inner.usdz[map.png]]');
    expect(text(resolver.readSync(resolver.identify('map.png', nested)))).toBe('deep');
  });

  test('a search path is tried beside its layer, beside the root layer, and then outside', () => {
    const resolver = createMemoryResolver({ 'a.usdz': outer, 'outside.png': '' });
    const found = ['shared.png', './shared.png', 'outside.png'].map((path) =>
      resolver.identify(path, '/a.usdz[parts/a.usda]'),
    );
    expect(found).toEqual(['/a.usdz[sub/shared.png]', '/a.usdz[parts/shared.png]', '/outside.png']);
  });

  test('a file inside is read without opening the package first', async () => {
    const resolver = createMemoryResolver({ 'a.usdz': new Blob([outer]) });
    expect(await resolver.exists('/a.usdz[nothing.png]')).toBe(false);
    expect(text(await resolver.read('/a.usdz[parts/inner.usdz[inner.usda]]'))).toBe('inner');
  });
});

describe('zip archives', () => {
  const patched = (size) => {
    const bytes = zipSync({ 'a.txt': utf8('a'.repeat(5000)) });
    const view = new DataView(bytes.buffer);
    view.setUint32(view.getUint32(bytes.length - 6, true) + 24, size, true);
    return readZip(bytes, 'a.zip')[0];
  };

  test.each([
    [10, 'is damaged'],
    [2 ** 30, 'claims more bytes than the package holds'],
    [2 ** 32 - 2, 'past the limit'],
  ])('a false size of %d is refused', (size, cause) => {
    expect(patched(size).read).toThrow(cause);
  });

  test('zip64 is read', () => {
    const base64 =
      'UEsDBC0AAAAAAAAAIQCGphA2//////////8FABQAYS50eHQBABAABQAAAAAAAAAFAAAAAAAAAGhlbGxvUEsBAi0DLQAAAAAAAAAhAIam' +
      'EDb//////////wUAFAAAAAAAAAAAAIABAAAAAGEudHh0AQAQAAUAAAAAAAAABQAAAAAAAABQSwYGLAAAAAAAAAAtAC0AAAAAAAAAAAAB' +
      'AAAAAAAAAAEAAAAAAAAARwAAAAAAAAA8AAAAAAAAAFBLBgcAAAAAgwAAAAAAAAABAAAAUEsFBgAAAAABAAEARwAAADwAAAAAAA==';
    expect(readZip(Buffer.from(base64, 'base64'), 'a.zip').map((entry) => [entry.name, text(entry.read())])).toEqual([
      ['a.txt', 'hello'],
    ]);
  });
});

describe('forgiving', () => {
  const files = {
    's/a.usda': '',
    's/Maps/Wood 1.png': '',
    's/maps/exact.png': '',
    's/maps/Exact.png': '',
    's/cafe\u0301.png': '',
    's/100%25.png': '',
  };

  test.each([
    ['Maps\\Wood 1.png', '/s/Maps/Wood 1.png'],
    ['./Maps/WOOD 1.PNG', '/s/Maps/Wood 1.png'],
    ['./MAPS/wood 1.png', '/s/Maps/Wood 1.png'],
    ['./maps/wood 1.png', '/s/Maps/Wood 1.png'],
    ['Maps/Wood%201.png', '/s/Maps/Wood 1.png'],
    ['caf\u00e9.png', '/s/cafe\u0301.png'],
    ['C:\\Users\\me\\job\\Maps\\Wood 1.png', '/s/Maps/Wood 1.png'],
    ['/Users/me/job/Maps/Wood 1.png', '/s/Maps/Wood 1.png'],
  ])('finds %s, with a note, where a strict resolver does not', (path, found) => {
    const strict = createMemoryResolver(files);
    const resolver = createMemoryResolver(files, { forgiving: true });
    expect(strict.existsSync(strict.identify(path, '/s/a.usda'))).toBe(false);
    expect(resolver.identify(path, '/s/a.usda')).toBe(found);
    expect(resolver.notes.get(found)).toContain(path);
  });

  test('an exact match always wins', () => {
    const resolver = createMemoryResolver(files, { forgiving: true });
    const paths = ['maps/Exact.png', 'maps/exact.png', '100%25.png'];
    expect(paths.map((path) => resolver.identify(path, '/s/a.usda'))).toEqual(paths.map((path) => `/s/${path}`));
    expect(resolver.notes.size).toBe(0);
  });

  test('works inside a package too', async () => {
    const resolver = createMemoryResolver(
      { 'a.zip': zipSync({ 'car/car.usda': utf8(''), 'car\\maps\\a.png': utf8('png') }) },
      { forgiving: true },
    );
    await resolver.read('/a.zip');
    expect(text(await resolver.read(resolver.identify('D:\\work\\Maps\\A.png', '/a.zip')))).toBe('png');
  });
});

test.each([
  [['car/geo/body.usd', 'car/car.usd', 'car/extra.usd', 'car/a.png'], ['car/car.usd']],
  [['job/chair.usda', 'job/chair_payload.usda', 'job/._chair.usda', '__MACOSX/x.usda'], ['job/chair.usda']],
  [
    ['job/a.USDC', 'job/b.usdz', 'job/sub/sub.usda'],
    ['job/a.USDC', 'job/b.usdz'],
  ],
  [['a.png'], []],
])('the root layer of %j', (paths, roots) => {
  expect(findRootLayers(paths)).toEqual(roots);
});
