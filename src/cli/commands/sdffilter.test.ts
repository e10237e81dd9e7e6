import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { reportOnLayer } from '../testing/report-layer.ts';

const filter = (args) => reportOnLayer('sdffilter', args.split(' '));

test.each([
  [
    '-f ^default|timeSamples --sortBy field',
    'default: << GfVec3f[2] >>\n  </A.points>\ntimeSamples: << 3 samples in [1, 3] >>\n  </A.spin>\n',
  ],
  [
    '-p points -f default --arraySizeLimit 2',
    '</A.points> : SdfSpecTypeAttribute\n  default: [(0, 1, 2), (3, 4, 5)]\n',
  ],
  [
    '-p spin -f time --timeSamplesSizeLimit -1 -t 3.2 --timeTolerance 0.1',
    '</A.spin> : SdfSpecTypeAttribute\n  timeSamples: 3: 2\n\n',
  ],
  ['-p ^/B --noValues', '</B> : SdfSpecTypePrim\n  specifier\n  kind\n'],
  ['--outputType validity', '@a.usda@ - OK\n'],
  ['--outputType summary', '@a.usda@\n  7 specs, 2 prim specs, 3 property specs, 19 fields, 3 sample times\n'],
  ['--outputType layer -p ^/B', '#usda 1.0\n\ndef "B" (\n    kind = "group"\n)\n{\n}\n\n'],
  [
    '--outputType pseudoLayer -p ^/A -f default|time --arraySizeLimit 1 --timeSamplesSizeLimit 2',
    `#pseudousda from @a.usda@

def Xform "A"
{
    rel link
    point3f[] points = << GfVec3f[2] >>
    double spin.timeSamples = {
        << 3 samples in [1, 3] >>
    }
}

`,
  ],
])('%s', (args, report) => {
  expect(filter(args).stdout).toBe(report);
});

test.each([
  ['-o out.txt --outputType validity', /^@a.usda@ - OK\n$/],
  ['-o out.usd --outputType layer', /^PXR-USDC/],
  ['-o out.usd --outputType layer --outputFormat usda -t 3', /^#usda.*timeSamples = \{\s+3: 2,\s+\}/s],
])('%s', (args, content) => {
  expect(readFileSync(join(filter(args).folder, args.split(' ')[1]), 'latin1')).toMatch(content);
});

test('a report cannot take the place of a layer', () => {
  expect(filter('-o a.usda')).toMatchObject({ status: 1, stderr: expect.stringContaining('is no layer') });
});
