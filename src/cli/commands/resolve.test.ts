import { realpathSync } from 'node:fs';
import { expect, test } from 'vitest';
import { writeUsdz } from '../../usd/formats/index.ts';
import { runCli, scratchFolder } from '../testing/run-cli.ts';

const FILES = {
  'here.usda': '',
  'shot/here.usda': '',
  'library/chair.usda': '',
  'a.usdz': writeUsdz([['b.usda', new Uint8Array()]]),
};

function resolve(args, env = {}) {
  const folder = realpathSync(scratchFolder(FILES));
  const { stdout, stderr, status } = runCli(folder, ['resolve', ...args.split(' ')], env);
  return status === 0 ? stdout.replace(folder, '') : stderr;
}

test.each([
  ['here.usda', '/here.usda'],
  ['a.usdz[b.usda]', '/a.usdz[b.usda]'],
  ['here.usda --anchorPath shot/shot.usda', '/shot/here.usda'],
  ['here.usda --anchorPath library/chair.usda', '/here.usda'],
  ['chair.usda --createContextForAsset library/any.usda', '/library/chair.usda'],
  ['chair.usda --createContextFromString shot --createContextFromString :library', '/library/chair.usda'],
  ['./here.usda --anchorPath library/chair.usda', "usdlens: Failed to resolve './here.usda'"],
  ['a.usdz[c.usda]', "usdlens: Failed to resolve 'a.usdz[c.usda]'"],
])('%s', (args, output) => {
  expect(resolve(args)).toBe(`${output}\n`);
});

test('PXR_AR_DEFAULT_SEARCH_PATH is searched', () => {
  expect(resolve('chair.usda', { PXR_AR_DEFAULT_SEARCH_PATH: 'library' })).toBe('/library/chair.usda\n');
});
