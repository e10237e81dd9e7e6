import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { strToU8, zipSync } from 'fflate';
import { expect, test } from 'vitest';
import { writeUsdz } from '../../usd/formats/index.ts';
import { runCli, scratchFolder } from '../testing/run-cli.ts';

const layer = (body = '', metadata = 'defaultPrim = "W"; upAxis = "Y"; metersPerUnit = 1') =>
  `#usda 1.0\n(${metadata})\n${body}\ndef "W" {}\n`;
const NESTED = '{\n def Cube "C" {\n def Cube "D" {}\n}\n}';
const VARIANTS = layer(`def "A" (variantSets = ["look", "lod"]) {
  variantSet "look" = {\n "good" {}\n "bad" ${NESTED}\n}
  variantSet "lod" = {\n "low" {}\n}
}`);

function check(content: string | Record<string, string | Uint8Array>, ...flags: string[]) {
  const files = typeof content === 'string' ? { 'a.usda': content } : content;
  const folder = scratchFolder(files);
  const result = runCli(folder, ['checker', Object.keys(files)[0], ...flags]);
  return {
    ...result,
    folder,
    tried: Array.from(result.stdout.matchAll(/^Validation Result for Variants: (\S+)/gm), (match) => match[1]),
  };
}

test('passes a clean stage, and fails a faulty one', () => {
  expect(check(layer())).toMatchObject({
    status: 0,
    stdout: '\nValidation Result with no explicit variants set\nSuccess!\n',
  });
  const { status, stdout } = check(layer(`def "A" ${NESTED}`));
  expect(status).toBe(1);
  expect(stdout).toMatch(
    /^Error: \(usdGeomValidators:EncapsulationChecker.InvalidNestedGprims\) .*<\/A\/C\/D>.*\nFailed!$/m,
  );
});

test('tries every combination of variants, unless --skipVariants', () => {
  const { status, tried } = check(VARIANTS);
  expect([status, tried.length, tried[0]]).toEqual([1, 6, 'look:bad,lod:low']);
  expect(check(VARIANTS, '-s')).toMatchObject({ status: 0, tried: [] });
});

test('--variantSets and --variants choose the combinations', () => {
  expect(check(VARIANTS, '--variantSets', 'lod')).toMatchObject({ status: 0, tried: ['lod:low', 'lod:'] });
  expect(check(VARIANTS, '--variants', 'look:good,lod:low', '--variants', 'look:bad')).toMatchObject({
    status: 1,
    tried: ['look:good,lod:low', 'look:bad'],
  });
  expect(check(VARIANTS, '--variants', 'look:good', '--variantSets', 'lod').tried).toEqual([
    'look:good,lod:low',
    'look:good,lod:',
  ]);
  expect(check(VARIANTS, '--variants', 'look').stderr).toContain('set:variant pairs');
});

test('stops at 1000 combinations, unless --disableVariantValidationLimit', { timeout: 60_000 }, () => {
  const variants = Array.from({ length: 1001 }, (_, i) => `"v${i}" {}`).join('\n');
  const many = layer(`def "A" (variantSets = "v") {\n variantSet "v" = {\n${variants}\n}\n}`);
  expect(check(many).tried).toHaveLength(1000);
  expect(check(many, '--disableVariantValidationLimit').tried).toHaveLength(1002);
});

test('--noAssetChecks does not ask for a default prim', () => {
  const unnamed = layer('', 'upAxis = "Y"; metersPerUnit = 1');
  expect([check(unnamed).status, check(unnamed, '--noAssetChecks').status]).toEqual([1, 0]);
});

test('--strict fails on a warning, such as for text that OpenUSD would refuse', () => {
  const marked = `\ufeff${layer()}`;
  expect(check(marked)).toMatchObject({
    status: 0,
    stdout: expect.stringMatching(/OddLayer.*\nSuccess with warnings/),
  });
  expect(check(marked, '--strict').status).toBe(1);
});

test('says which missing file has only an odd path', () => {
  const { status, stdout } = check({ 'a.usda': layer('def "A" {\n asset file = @./WOOD.png@\n}'), 'wood.png': '' });
  expect([status, stdout]).toEqual([
    1,
    expect.stringMatching(/UnresolvableDependency.*WOOD.png.*\n.*OddAsset.*wood.png/),
  ]);
});

test('reports a package made by an ordinary zip tool', () => {
  const { status, stdout } = check({ 'a.usdz': zipSync({ 'a.usda': strToU8(layer()), 'notes.txt': strToU8('') }) });
  expect(status).toBe(1);
  for (const code of ['CompressionDetected', 'ByteMisalignment', 'UnsupportedFileExtension'])
    expect(stdout).toContain(code);
});

test('--rootPackageOnly leaves out nested packages', () => {
  const inner = zipSync({ 'b.usda': strToU8(layer()) }, { level: 0 });
  const files = {
    'a.usdz': writeUsdz([
      ['a.usda', strToU8(layer('def "A" (references = @./b.usdz@) {}'))],
      ['b.usdz', inner],
    ]),
  };
  expect([check(files).status, check(files, '--rootPackageOnly').status]).toEqual([1, 0]);
});

test('--arkit and --useOldComplianceCheckerInterface use the older rules', () => {
  const zUp = layer('', 'defaultPrim = "W"; upAxis = "Z"; metersPerUnit = 1');
  expect(check(zUp, '--arkit')).toMatchObject({
    status: 1,
    stdout: "The upAxis is Z, but ARKit needs Y. (fails 'StageMetadataChecker')\nFailed!\n",
  });
  expect(check(zUp, '--useOldComplianceCheckerInterface')).toMatchObject({ status: 0, stdout: 'Success!\n' });
  expect(check(VARIANTS, '--useOldComplianceCheckerInterface').stdout).toContain("(fails 'PrimEncapsulationChecker')");
});

test('--out writes to a file or to standard error', () => {
  const { folder, stdout } = check(layer(), '-o', 'report.txt');
  expect([stdout, readFileSync(join(folder, 'report.txt'), 'utf8')]).toEqual(['', expect.stringContaining('Success!')]);
  expect(check(layer(), '--out', 'stderr').stderr).toContain('Success!');
});

test('--verbose names what is checked', () => {
  expect(check(VARIANTS, '-v').stdout).toMatch(/^Checking layer @.*a.usda@.*^Checking Variants: look:bad/ms);
});

test('--dumpRules needs no file, but everything else does', () => {
  const folder = scratchFolder();
  expect(runCli(folder, ['checker', '-d', '--arkit']).stdout).toContain('[ARKitShaderChecker]:');
  expect(runCli(folder, ['checker'])).toMatchObject({ status: 1, stderr: expect.stringContaining('Name a file') });
  expect(runCli(folder, ['checker', 'gone.usda'])).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('gone.usda'),
  });
});
