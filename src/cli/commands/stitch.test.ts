import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { runCli, scratchFolder } from '../testing/run-cli.ts';

const frames = (samples) => `#usda 1.0\ndef "A" { int n.timeSamples = { ${samples} }\n}`;

test('--out gets the samples of all layers, the first winning, and a failure leaves it alone', () => {
  const folder = scratchFolder({ 'a.usda': frames('1: 10, 2: 20'), 'b.usda': frames('2: 0, 3: 30') });
  const samples = () => readFileSync(join(folder, 'a.usda'), 'utf8').match(/\d: \d+/g);
  expect(runCli(folder, ['stitch', '-o', 'a.usda', 'a.usda', 'b.usda'])).toMatchObject({
    status: 0,
    stdout: 'Warning: overwriting pre-existing file\n',
  });
  expect(samples()).toEqual(['1: 10', '2: 20', '3: 30']);
  expect(runCli(folder, ['stitch', '-o', 'a.usda', 'b.usda', 'gone.usda'])).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('gone.usda'),
  });
  expect(samples()).toHaveLength(3);
});
