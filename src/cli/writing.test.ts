import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { chmodSync, readdirSync, readFileSync, watch } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { CLI, runCli, scratchFolder } from './testing/run-cli.ts';

const usda = (text) => `#usda 1.0\n${text}\n`;
const LAYER = usda(`def "A" { int[] a = [${Array(700).fill(1)}]\nrel material:binding = </M>\n}`);
const contentsOf = (folder) => readdirSync(folder).map((name) => [name, readFileSync(join(folder, name), 'latin1')]);

test.each([
  ['out.usda', ['cat', 'a.usda', '-o', 'out.usda']],
  ['out.usdc', ['stitch', 'a.usda', '-o', 'out.usdc']],
  ['out.usda', ['stitchclips', 'a.usda', '-o', 'out.usda', '-c', '/A']],
  ['out.usdz', ['zip', 'out.usdz', 'a.usda']],
  ['out.txt', ['sdffilter', 'a.usda', '-o', 'out.txt']],
  ['out.txt', ['checker', 'a.usda', '-o', 'out.txt']],
  ['a.usda', ['fixbrokenpixarschemas', 'a.usda']],
])('a read-only %s stops %j, and no file changes', (name, args) => {
  const folder = scratchFolder({ 'a.usda': LAYER, [name]: LAYER });
  chmodSync(join(folder, name), 0o444);
  const before = contentsOf(folder);
  const { status, stderr } = runCli(folder, args);
  expect([status, stderr]).toEqual([1, expect.stringContaining(`${name}: it is read-only`)]);
  expect(contentsOf(folder)).toEqual(before);
});

/** A limit on the size of files cuts a write short as a full disk does. */
function runWithLittleRoom(folder, args) {
  const script = 'ulimit -f 1; exec "$@" > printed.txt';
  return spawnSync('sh', ['-c', script, 'sh', process.execPath, CLI, ...args], { cwd: folder, encoding: 'utf8' });
}

test.each([
  [1, ['cat', 'a.usda']],
  [1, ['sdfdump', '--fullArrays', 'a.usda']],
  [2, ['diff', 'a.usda', 'b.usda']],
  [1, ['cat', 'a.usda', '-o', 'b.usda']],
])('a disk that fills during the last write gives code %d to %j', (code, args) => {
  const folder = scratchFolder({ 'a.usda': LAYER, 'b.usda': usda('') });
  expect(runWithLittleRoom(folder, args)).toMatchObject({
    status: code,
    stderr: expect.stringMatching(/Cannot write/),
  });
  expect(readdirSync(folder)).toEqual(['a.usda', 'b.usda', 'printed.txt']);
  expect(readFileSync(join(folder, 'b.usda'), 'utf8')).toBe(usda(''));
});

/** In a process group of its own, which is what a terminal sends Ctrl+C to. */
function start(folder, args, env = {}) {
  const child = spawn(process.execPath, [CLI, ...args], {
    cwd: folder,
    env: { ...process.env, ...env },
    detached: true,
  });
  return { child, ended: once(child, 'close'), send: (signal) => process.kill(-child.pid, signal) };
}

test.each(['SIGINT', 'SIGTERM'])('%s during a write leaves the old file, and no other', async (signal) => {
  const prims = Array.from({ length: 1000 }, (_, at) => `def "A${at}" { float[] a = [${Array(1000).fill(0.1)}]\n}`);
  const folder = scratchFolder({ 'a.usda': usda(prims.join('\n')), 'b.usda': 'old' });
  const watcher = watch(folder);
  onTestFinished(() => watcher.close());
  const { ended, send } = start(folder, ['cat', 'a.usda', '-o', 'b.usda']);
  await once(watcher, 'change');
  send(signal);
  expect(await ended).toEqual([null, signal]);
  expect(readdirSync(folder)).toEqual(['a.usda', 'b.usda']);
  expect(readFileSync(join(folder, 'b.usda'), 'utf8')).toBe('old');
});

async function interruptProgram(args, program) {
  const folder = scratchFolder({ 'a.usda': usda(''), 'b.usda': usda('def "B" {}') });
  const command = `sh -c '${program}' sh`;
  const { child, ended, send } = start(folder, args, { USD_EDITOR: command, USD_DIFF: command, TMPDIR: folder });
  await once(child.stdout, 'data');
  send('SIGINT');
  const [status] = await ended;
  return { status, files: Object.fromEntries(contentsOf(folder)) };
}

const EDIT = 'echo "over \\"Mine\\" {}" >> "$1"';

test.each([[['edit', 'a.usda']], [['diff', 'a.usda', 'b.usda']]])(
  'Ctrl+C in the program of %j leaves a temporary file only if it holds edits',
  async (args) => {
    const untouched = await interruptProgram(args, 'echo; exec sleep 20');
    expect([untouched.status, Object.keys(untouched.files)]).toEqual([130, ['a.usda', 'b.usda']]);
    const { files } = await interruptProgram(args, `${EDIT}; echo; exec sleep 20`);
    expect([Object.keys(files).length, files['a.usda']]).toEqual([3, usda('')]);
    expect(Object.values(files).join()).toContain('Mine');
  },
);

test('an editor that has its own use for Ctrl+C goes on, and its edits are saved', async () => {
  const { status, files } = await interruptProgram(['edit', 'a.usda'], `trap "" INT; echo; sleep 1; ${EDIT}`);
  expect([status, Object.keys(files).length, files['a.usda']]).toEqual([0, 2, expect.stringContaining('Mine')]);
});
