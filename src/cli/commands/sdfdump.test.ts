import { expect, test } from 'vitest';
import { readLayer, writeUsdc } from '../../usd/formats/index.ts';
import { reportOnLayer } from '../testing/report-layer.ts';
import { runCli, scratchFolder } from '../testing/run-cli.ts';

const SPIN = '</A.spin> : SdfSpecTypeAttribute\n  timeSamples: ';

test.each([
  [
    '-p ^/A$',
    `</A> : SdfSpecTypePrim
  specifier: SdfSpecifier = SdfSpecifierDef
  typeName: TfToken = Xform
  references: SdfListOp<SdfReference> = SdfReferenceListOp(Prepended Items: [SdfReference(r.usda, /R, SdfLayerOffset(0, 1), {})])
  properties: vector<TfToken, allocator<TfToken> > = [ points spin link ]`,
  ],
  ['--summary', '  7 specs, 2 prim specs, 3 property specs, 19 fields, 3 sample times'],
  [
    '-p link -f target --noValues',
    '</A.link> : SdfSpecTypeRelationship\n  targetPaths\n  targetChildren\n</A.link[/B]> : SdfSpecTypeRelationshipTarget',
  ],
  ['-p points -f default', '</A.points> : SdfSpecTypeAttribute\n  default: VtArray<GfVec3f> size 2'],
  [
    '-p points -f default --fullArrays',
    '</A.points> : SdfSpecTypeAttribute\n  default: VtArray<GfVec3f> = [(0, 1, 2), (3, 4, 5)]',
  ],
  ['-p spin -f time -t 1.0001 -t 1.5..2', `${SPIN}[\n    1: double = 0.5\n    2: SdfValueBlock = None ]`],
  ['-p spin -f time -t 1.0001 --timeTolerance 0', `${SPIN}<no samples at requested times>`],
  [
    '-f specifier|kind --sortBy field',
    'kind: TfToken = group\n  </B>\nspecifier: SdfSpecifier = SdfSpecifierDef\n  </A>\n  </B>',
  ],
])('%s', (args, report) => {
  expect(reportOnLayer('sdfdump', args.split(' ')).stdout).toBe(`@a.usda@\n${report}\n`);
});

test('--validate finds a damaged value, and a missing file is named', () => {
  const good = writeUsdc(readLayer('#usda 1.0\n(subLayers = [@a.usda@])'));
  const folder = scratchFolder({ 'good.usdc': good, 'bad.usdc': good.with(91, 0x7f) });
  expect(runCli(folder, ['sdfdump', '--validate', 'good.usdc', 'bad.usdc', 'none.usdc'])).toMatchObject({
    stdout: '@good.usdc@ - OK\n@bad.usdc@ - ERROR\n',
    stderr: expect.stringMatching(/bad.usdc: The file is damaged.*\n.*none.usdc/),
  });
});

test.each([
  ['-p', '('],
  ['-t', '1..x'],
])('refuses %s %s', (...args) => {
  expect(reportOnLayer('sdfdump', args)).toMatchObject({ status: 1, stderr: expect.stringContaining('is invalid') });
});
