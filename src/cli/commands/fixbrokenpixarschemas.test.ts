import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { strToU8 } from 'fflate';
import { expect, test } from 'vitest';
import { readZip } from '../../usd/ar/index.ts';
import { readLayer, writeUsdc, writeUsdz } from '../../usd/formats/index.ts';
import { runCli, scratchFolder } from '../testing/run-cli.ts';

const OLD = `#usda 1.0
def Mesh "A" (prepend apiSchemas = ["MotionAPI"]) {
  rel material:binding = </M>
  rel skel:skeleton = </S>
  rel coordSys:paint = </P>
}`;
const FIXED_SCHEMAS = ['MotionAPI', 'MaterialBindingAPI', 'SkelBindingAPI', 'CoordSysAPI:paint'];

function fix(files: Record<string, string | Uint8Array>, ...flags: string[]) {
  const folder = scratchFolder(files);
  const result = runCli(folder, ['fixbrokenpixarschemas', Object.keys(files)[0], ...flags]);
  return {
    ...result,
    names: readdirSync(folder).sort(),
    read: (name: string) => new Uint8Array(readFileSync(join(folder, name))),
  };
}
const schemasIn = (bytes: Uint8Array) => readLayer(bytes).getPrimAtPath('/A').getField('apiSchemas').prepended;

test('applies the missing schemas, renames coordinate systems, sets the up axis and keeps a backup', () => {
  const { status, read, stdout, stderr } = fix({ 'a.usda': OLD });
  const layer = readLayer(read('a.usda'));
  expect([status, stdout, layer.getField('upAxis'), schemasIn(read('a.usda'))]).toEqual([0, '', 'Y', FIXED_SCHEMAS]);
  expect(layer.getPropertyAtPath('/A.coordSys:paint')).toBeUndefined();
  expect(layer.getPropertyAtPath('/A.coordSys:paint:binding').targetPaths.explicit.join()).toBe('/P');
  expect(read('a.bck.usda')).toEqual(strToU8(OLD));
  expect(stderr).toContain('metersPerUnit');
});

test('--backup names the backup, and --verbose lists the fixes', () => {
  const { names, stdout } = fix({ 'a.usda': OLD }, '--backup', 'old.usd', '-v');
  expect(names).toEqual(['a.usda', 'old.usd']);
  expect(stdout).toContain('a.usda: Applied SkelBindingAPI to </A>.');
});

test('fixes the layers of nested packages, each in its own format', () => {
  const inner = writeUsdz([['b.usd', writeUsdc(readLayer(OLD))]]);
  const { read } = fix({
    'a.usdz': writeUsdz([
      ['a.usda', strToU8(OLD)],
      ['t.png', strToU8('image')],
      ['b.usdz', inner],
    ]),
  });
  const [root, texture, nested] = readZip(read('a.usdz'), 'a.usdz').map((entry) => entry.read());
  const crate = readZip(nested, 'b.usdz')[0].read();
  expect([schemasIn(root), schemasIn(crate), readLayer(crate).format, texture]).toEqual([
    FIXED_SCHEMAS,
    FIXED_SCHEMAS,
    'usdc',
    strToU8('image'),
  ]);
});

test.each([
  [{ 'a.usda': '#usda 1.0\n(upAxis = "Z")' }, [], 'needs no fixes'],
  [{ 'a.txt': OLD }, [], 'must end in'],
  [{ 'a.usda': OLD }, ['--backup', 'b.usdz'], 'must be a layer'],
  [{ 'a.usda': OLD }, ['--backup', './a.usda'], 'its own backup'],
  [{ 'a.usda': '#usda 1.0\ndef {' }, [], 'a.usda:2:'],
])('failure %# leaves the folder as it was', (files, flags, reason) => {
  const { status, stderr, names } = fix(files, ...flags);
  expect([status, stderr, names]).toEqual([1, expect.stringContaining(reason), Object.keys(files)]);
});
