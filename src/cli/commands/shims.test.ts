import { spawnSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { runCli, scratchFolder } from '../testing/run-cli.ts';

test('a launcher passes its arguments on', () => {
  const folder = scratchFolder({ 'a b.usda': '#usda 1.0\ndef "A" {}' });
  expect(runCli(folder, ['shims', 'bin']).status).toBe(0);
  expect(readdirSync(join(folder, 'bin'))).toEqual(
    expect.arrayContaining(['usdcat', 'usdview', 'usdGenSchema', 'sdfdump']),
  );
  expect(spawnSync(join(folder, 'bin/usdtree'), ['-s', 'a b.usda'], { cwd: folder, encoding: 'utf8' }).stdout).toBe(
    '/\n `--A\n',
  );
});

test("another program's file is replaced only with --force", () => {
  const folder = scratchFolder({ 'bin/usdcat': 'theirs' });
  expect(runCli(folder, ['shims', 'bin'])).toMatchObject({ status: 1, stderr: expect.stringContaining('--force') });
  expect(readdirSync(join(folder, 'bin'))).toEqual(['usdcat']);
  expect([runCli(folder, ['shims', '--force', 'bin']).status, runCli(folder, ['shims', 'bin']).status]).toEqual([0, 0]);
});

test('every launcher calls a command that exists', () => {
  const folder = scratchFolder();
  runCli(folder, ['shims', '.']);
  const called = readdirSync(folder).map((name) => /'(\w+)' "\$@"/.exec(readFileSync(join(folder, name), 'utf8'))[1]);
  const commands = runCli(folder, ['--help']).stdout.match(/(?<=^ {2})\w+/gm);
  expect(commands).toEqual(expect.arrayContaining(called));
  expect(called).toHaveLength(19);
});
