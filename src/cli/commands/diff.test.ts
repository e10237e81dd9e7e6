import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { readLayer, writeUsdc, writeUsdz } from '../../usd/formats/index.ts';
import { runCli, scratchFolder } from '../testing/run-cli.ts';

const layer = (size) => `#usda 1.0\ndef "A" { int size = ${size}\n}`;
const crate = (size) => writeUsdc(readLayer(layer(size)));
const usdz = (files) => writeUsdz(Object.entries(files).map(([name, content]) => [name, Buffer.from(content)]));
const HUNK = '@@ -5 +5 @@\n-    int size = 1\n+    int size = 2\n';
const FILES = {
  'one.usda': layer(1),
  'one.usdc': crate(1),
  'two.usd': crate(2),
  'empty.usda': '',
  'uses-one.usda': '#usda 1.0\n(subLayers = [@./one.usda@])',
  'old/one.usda': layer(2),
  'old/gone.usda': layer(1),
  'new/one.usda': layer(2),
  'show.mjs':
    'console.log(process.argv.slice(2).map((arg) => arg.replace(/.*usdlens-\\w+-/, "/")).join(" ")); process.exit(3);',
  'edit.mjs':
    'import fs from "node:fs"; const file = process.argv.at(-1); fs.writeFileSync(file, fs.readFileSync(file, "utf8").replace("2", process.argv[2]));',
};
const diff = (args, env = {}, folder = scratchFolder(FILES)) =>
  runCli(folder, ['diff', ...args], { USD_DIFF: '', DIFF: '', ...env });

test.each([
  [['one.usda', 'one.usdc'], 0, ''],
  [['one.usda', 'two.usd'], 1, HUNK],
  [['--brief', 'one.usda', 'two.usd'], 1, 'Files one.usda and two.usd differ\n'],
  [['--flatten', 'one.usda', 'uses-one.usda'], 0, ''],
  [['empty.usda', 'one.usda'], 1, expect.stringContaining('@@ -0,0 +1,7 @@\n+#usda 1.0\n')],
  [['one.usda', 'old'], 1, HUNK],
  [['old', 'new'], 0, 'No corresponding file found for old/gone.usda, skipping.\n'],
  [['one.usda', 'missing.usda'], 2, ''],
  [['one.usda'], 2, ''],
  [['--nonsense', 'one.usda', 'one.usda'], 2, ''],
])('%j ends with %i', (args, status, stdout) => {
  expect(diff(args)).toMatchObject({ status, stdout });
});

test('USD_DIFF goes before DIFF, and gets --brief', () => {
  const stdout = '--brief /baseline-one.usda /comparison-two.usda\n';
  expect(diff(['-q', 'one.usda', 'two.usd'], { DIFF: 'node show.mjs' })).toMatchObject({ status: 1, stdout });
  expect(diff(['one.usda', 'two.usd'], { DIFF: 'node show.mjs', USD_DIFF: 'no-such-program' })).toMatchObject({
    status: 2,
    stdout: '',
  });
});

test("edits in the diff program are saved in the file's own format, unless --noeffect is given", () => {
  const folder = scratchFolder(FILES);
  const size = () => readLayer(readFileSync(join(folder, 'two.usd'))).getPropertyAtPath('/A.size').default;
  diff(['--noeffect', 'one.usda', 'two.usd'], { USD_DIFF: 'node edit.mjs 7' }, folder);
  expect(size()).toBe(2);
  diff(['one.usda', 'two.usd'], { USD_DIFF: 'node edit.mjs 7' }, folder);
  expect([size(), readFileSync(join(folder, 'two.usd'), 'latin1').slice(0, 8)]).toEqual([7, 'PXR-USDC']);
});

test('packages are compared file by file', () => {
  const folder = scratchFolder({
    'a.usdz': usdz({ 'root.usdc': crate(1), 'in.usdz': usdz({ 'x.usda': layer(1), 'a.png': 'red' }), 'old.txt': 'x' }),
    'b.usdz': usdz({ 'root.usdc': crate(2), 'in.usdz': usdz({ 'x.usda': layer(1), 'a.png': 'blue' }) }),
  });
  expect(diff(['a.usdz', 'b.usdz'], {}, folder)).toMatchObject({
    status: 1,
    stdout: `Differences in a.usdz[in.usdz[a.png]] and b.usdz[in.usdz[a.png]]:
Differences in a.usdz[root.usdc] and b.usdz[root.usdc]:
${HUNK}Only in baseline: a.usdz[old.txt].\n`,
  });
});

test('USD_IMAGE_DIFF gets copies whose names cannot leave their folder or run a command', () => {
  const pack = (pixels) =>
    Buffer.from(
      Buffer.from(usdz({ 'r.usda': layer(1), 'XX/XX/$(touch made).gif': pixels }))
        .toString('latin1')
        .replaceAll('XX/', '../'),
      'latin1',
    );
  const folder = scratchFolder({ ...FILES, 'a.usdz': pack('red'), 'b.usdz': pack('blue') });
  const { stdout } = diff(
    ['a.usdz', 'b.usdz'],
    { USD_IMAGE_DIFF: 'node show.mjs', USD_IMAGE_DIFF_FORMATS: 'png,GIF' },
    folder,
  );
  expect(stdout).toMatch(/\n\/baseline-[\w.]+made_.gif \/comparison-[\w.]+made_.gif\n$/);
  expect(existsSync(join(folder, 'made'))).toBe(false);
});
