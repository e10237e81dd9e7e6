import { chmodSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { readLayer, writeUsdc, writeUsdz } from '../../usd/formats/index.ts';
import { runCli, scratchFolder } from '../testing/run-cli.ts';

const CRATE = writeUsdc(readLayer('#usda 1.0\ndef "Old" {}'));
const EDITOR = `import fs from 'node:fs';
const [replacement, file] = process.argv.slice(2);
console.log(file);
fs.chmodSync(file, 0o600);
fs.writeFileSync(file, fs.readFileSync(file, 'utf8').replace('"Old"', replacement));`;

function edit(flags, { name = 'a.usd', content = CRATE, mode = 0o644, replacement = '"New"' } = {}) {
  const folder = scratchFolder({ [name]: content, 'editor.mjs': EDITOR });
  chmodSync(join(folder, name), mode);
  const result = runCli(folder, ['edit', ...flags, name], {
    USD_EDITOR: `node editor.mjs '${replacement}'`,
    EDITOR: 'false',
  });
  const { format, rootPrims } = readLayer(readFileSync(join(folder, name)));
  const others = readdirSync(folder).filter((file) => file !== name && file !== 'editor.mjs');
  return {
    ...result,
    format,
    prim: rootPrims[0].name,
    others: others.map((file) => readFileSync(join(folder, file), 'utf8')),
  };
}

test("an edit is saved in the file's own format, whatever its name holds", () => {
  expect(edit([], { name: 'a $(touch made); b.usd' })).toMatchObject({
    status: 0,
    prim: 'New',
    format: 'usdc',
    others: [],
  });
});

test('--noeffect saves nothing, and --prefix names the temporary file', () => {
  expect(edit(['-n', '-p', 'mine_'])).toMatchObject({
    status: 0,
    prim: 'Old',
    others: [],
    stdout: expect.stringMatching(/mine_\w+\.usda/),
  });
});

test('a read-only file needs --forcewrite', () => {
  expect(edit([], { mode: 0o444 })).toMatchObject({
    status: 1,
    prim: 'Old',
    stderr: expect.stringContaining("isn't writable"),
  });
  expect(edit(['-f'], { mode: 0o444 })).toMatchObject({ status: 0, prim: 'New' });
  expect(edit(['-f', '-n']).status).toBe(1);
});

test('text that does not parse is kept, and the error says where', () => {
  expect(edit([], { replacement: 'oops' })).toMatchObject({
    status: 1,
    prim: 'Old',
    others: [expect.stringContaining('def oops')],
    stderr: expect.stringMatching(/Your edits are in .*a_tmp\w+\.usda/),
  });
});

test.each(['a.usdz', 'misnamed.usd'])('the package %s is only shown', (name) => {
  const result = edit([], { name, content: writeUsdz([['a.usdc', CRATE]]) });
  expect(result).toMatchObject({ status: 0, prim: 'Old', stdout: expect.stringContaining('no-effect mode') });
});
