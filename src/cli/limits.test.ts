import { spawnSync } from 'node:child_process';
import { zipSync } from 'fflate';
import { expect, test } from 'vitest';
import { readLayer, writeUsdc } from '../usd/formats/index.ts';
import { CLI, scratchFolder } from './testing/run-cli.ts';

const HEAP_MB = 256;
const PATIENCE_MS = 25_000;

const layer = (body) => `#usda 1.0\n(defaultPrim = "A")\n${body}\n`;
const times = (count, make) => Array.from({ length: count }, (_, index) => make(index));

/** Each layer's prim has ten children that reference the next layer. */
const multiplying = (metadata = '') =>
  Object.fromEntries(
    times(12, (level) => [
      level ? `${level}.usda` : 'scene.usda',
      layer(
        level < 11
          ? `def Xform "A" {\n${times(10, (child) => `def "C${child}" (references = @${level + 1}.usda@\n${metadata}) {}`).join('\n')}\n}`
          : 'def Cube "A" {}',
      ),
    ]),
  );

function crateWithLyingCount() {
  const bytes = writeUsdc(readLayer(layer('def "A" {\ndouble[] x = [0.123, 4.56, 7.89]\n}'))).slice();
  const at = Buffer.from(bytes).indexOf(Buffer.from(Float64Array.of(0.123).buffer));
  new DataView(bytes.buffer).setUint32(at - 8, 200_000_000, true);
  return bytes;
}

function zipWithLyingSize() {
  const bytes = Buffer.from(zipSync({ 'a.usda': [Buffer.from(layer('def "A" {}')), { level: 0 }] }));
  for (const field of [20, 24]) bytes.writeUInt32LE(0x7000_0000, bytes.indexOf('PK\x01\x02') + field);
  for (const field of [18, 22]) bytes.writeUInt32LE(0x7000_0000, field);
  return bytes;
}

test.each([
  ['prims nested without end', { 'scene.usda': layer('def "A" {\n'.repeat(100_000)) }, /limit/],
  ['references that multiply', multiplying(), /limit|more than/],
  ['a crate array that claims more than the file holds', { 'scene.usdc': crateWithLyingCount() }, /scene\.usdc/],
  ['a package entry that claims more than the file holds', { 'scene.usdz': zipWithLyingSize() }, /scene\.usdz/],
])('%s: refused within a small heap and a short time', (_, files, message) => {
  const args = [
    `--max-old-space-size=${HEAP_MB}`,
    CLI,
    'cat',
    '--flatten',
    Object.keys(files).find((name) => name.startsWith('scene')),
  ];
  const { status, stderr } = spawnSync(process.execPath, args, {
    cwd: scratchFolder(files),
    encoding: 'utf8',
    timeout: PATIENCE_MS,
  });
  expect(stderr).toMatch(message);
  expect([status, stderr.trim().split('\n').length]).toEqual([1, 1]);
});

test('instances that multiply are left undrawn, within a small heap and a short time', () => {
  const args = [`--max-old-space-size=${HEAP_MB}`, CLI, 'measureperformance', 'scene.usda', '--disableGpu', '--json'];
  const { status, stdout } = spawnSync(process.execPath, args, {
    cwd: scratchFolder(multiplying('instanceable = true')),
    encoding: 'utf8',
    timeout: PATIENCE_MS,
  });
  expect([status, JSON.parse(stdout).triangles]).toEqual([0, 0]);
});
