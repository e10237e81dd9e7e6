import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { openStage } from '../../node/open-stage.ts';
import { runCli, scratchFolder } from '../testing/run-cli.ts';

const clip = (frame) => `#usda 1.0
(startTimeCode = ${frame}; endTimeCode = ${frame})
def Xform "Fx" { double n = 7\n double n.timeSamples = { ${frame}: ${frame * 10} }\n int still = 1\n}`;

function stitchclips(...flags) {
  const folder = scratchFolder({ 'c.1.usda': clip(1), 'c.2.usda': clip(2) });
  const result = runCli(folder, [
    'stitchclips',
    '--out',
    'r.usda',
    '--clipPath',
    '/Fx',
    ...flags,
    'c.1.usda',
    'c.2.usda',
  ]);
  const valueAt = (time) => openStage(join(folder, 'r.usda')).getAttributeAtPath('/Fx.n').get(time);
  return { ...result, folder, valueAt, read: (name) => readFileSync(join(folder, name), 'utf8') };
}

test('the result plays the clips, over a topology and a manifest', () => {
  const { read, valueAt } = stitchclips();
  expect([valueAt(1), valueAt(2)]).toEqual([10, 20]);
  expect(read('r.usda')).toMatch(
    /Generated with usdlens stitchclips.*endTimeCode = 2.*startTimeCode = 1.*\[@.\/c.1.usda@, @.\/c.2.usda@\]/s,
  );
  expect(read('r.topology.usda')).toMatch(/def Xform "Fx"\n{\n +double n = 7\n +int still = 1\n}/);
  expect(read('r.manifest.usda')).toMatch(/over "Fx"\n{\n +double n = 7\n}/);
});

test('flags name the set, its range and its interpolation, and drop the comment', () => {
  const text = stitchclips(
    '--clipSet',
    'sim',
    '-s',
    '0',
    '-e',
    '9',
    '--interpolateMissingClipValues',
    '--noComment',
  ).read('r.usda');
  expect(text).toMatch(
    /^#usda 1.0\n\(\n +endTimeCode = 9\n +startTimeCode = 0\n.*dictionary sim = .*bool interpolateMissingClipValues = 1/s,
  );
});

test('a template names the clips by a pattern', () => {
  const { read, valueAt } = stitchclips(
    '-t',
    '-p',
    './c.#.usda',
    '-s',
    '0',
    '-e',
    '2',
    '-r',
    '1',
    '--activeOffset',
    '0.5',
  );
  expect(read('r.usda')).toMatch(/templateActiveOffset = 0.5.*templateAssetPath = ".\/c.#.usda".*templateStride = 1/s);
  expect(valueAt(2.5)).toBe(20);
});

test.each([
  [['--clipPath', '/Other'], 1, 'Invalid clip path </Other>'],
  [['-r', '2'], 1, '--stride cannot be specified'],
  [['-t', '-p', 'c.#.usda'], 1, '--endTimeCode must be specified'],
  [['-s', 'soon'], 2, 'must be a number'],
])('%j writes nothing', (flags, status, message) => {
  const result = stitchclips(...flags);
  expect(result).toMatchObject({ status, stderr: expect.stringContaining(message) });
  expect(readdirSync(result.folder)).toHaveLength(2);
});

test('the manifest names the variant sets that hold samples', () => {
  const body = 'variantSet "look" = { "old" { double n.timeSamples = { 1: 1 }\n}\n}';
  const folder = scratchFolder({ 'c.usda': `#usda 1.0\ndef "Fx" {\n${body}\n}` });
  runCli(folder, ['stitchclips', '-o', 'r.usda', '-c', '/Fx', 'c.usda']);
  expect(readFileSync(join(folder, 'r.manifest.usda'), 'utf8')).toMatch(
    /prepend variantSets = "look".*"old".*double n/s,
  );
});
