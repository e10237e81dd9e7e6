import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { runCli, scratchFolder } from '../testing/run-cli.ts';

const FILES = {
  'root.usda': '#usda 1.0\ndef "A" (references = @./src/part.usda@</Part>) {}',
  'src/part.usda': '#usda 1.0\ndef "Part" { asset map = @./tex/a.png@\n}',
  'src/tex/a.png': 'pixels',
  'src/empty.txt': '',
  'src/.hidden': 'x',
  'good.usda': '#usda 1.0\n(defaultPrim = "A"; upAxis = "Y"; metersPerUnit = 1)\ndef Xform "A" {}',
  'lacking.usda': '#usda 1.0\ndef "A" { asset map = @./gone.png@\n}',
};
const zip = (args, folder = scratchFolder(FILES)) => runCli(folder, ['zip', ...args]);

test.each([
  [['root.usda', 'src'], 'root.usda src/part.usda'],
  [['--recurse', 'root.usda', 'src'], 'root.usda src/part.usda src/tex/a.png'],
  [['--checkCompliance', 'good.usda'], 'good.usda'],
  [['--asset', 'root.usda'], 'root.usda src/part.usda src/tex/a.png'],
  [['--arkitAsset', 'root.usda'], 'root.usdc 0/a.png'],
])('%j packs %s', (args, names) => {
  expect(zip(['out.usdz', ...args, '--list'])).toMatchObject({ status: 0, stdout: `${names.replaceAll(' ', '\n')}\n` });
});

test('names never lead out of the package', () => {
  const folder = scratchFolder(FILES);
  const names = zip(['out', '../root.usda', join(folder, 'lacking.usda'), '-l'], join(folder, 'src'))
    .stdout.trim()
    .split('\n');
  expect(names).toEqual(['root.usda', expect.stringMatching(/^\w.*\/lacking.usda$/)]);
});

test('--verbose tells what it adds, and --dump and --list describe a package', () => {
  const folder = scratchFolder(FILES);
  expect(zip(['-v', 'out', 'src/tex'], folder).stdout).toBe(
    "Creating package 'out.usdz' with files ['src/tex'].\nNot recursing into sub-directories.\n.. adding: src/tex/a.png\n",
  );
  expect(zip(['--dump', 'out.usdz'], folder).stdout).toContain(
    '\n        64\t         6\t         6\tsrc/tex/a.png\n----------\n1 files total\n',
  );
  zip(['out.usdz', '-l', 'list.txt'], folder);
  expect(readFileSync(join(folder, 'list.txt'), 'utf8')).toBe('src/tex/a.png\n');
  expect(zip(['out.usdz', '-l', './out.usdz'], folder).status).toBe(1);
});

test('a missing texture is named, and fails', () => {
  expect(zip(['out.usdz', '-a', 'lacking.usda'])).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('gone.png was not found'),
  });
});

test.each([
  [[], 2, 'No usdz file'],
  [['out.usdz', 'root.usda', '-a', 'root.usda'], 2, 'not both'],
  [['out.usdz', '-c'], 2, 'for a new package'],
  [['out.usdz', '-c', '-a', 'lacking.usda'], 1, 'failed the compliance check'],
  [['out.usdz', 'gone.usda'], 1, 'Cannot read gone.usda'],
])('%j makes no package', (args, status, message) => {
  const folder = scratchFolder(FILES);
  expect(zip(args, folder)).toMatchObject({ status, stderr: expect.stringContaining(message) });
  expect(existsSync(join(folder, 'out.usdz'))).toBe(false);
});
