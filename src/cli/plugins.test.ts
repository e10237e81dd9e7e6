import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { assetServer, PLUGIN_EXAMPLES } from './testing/plugin-examples.ts';
import { runCli, scratchFolder } from './testing/run-cli.ts';
import { startView } from './testing/start-view.ts';

const usda = (text) => `#usda 1.0\n${text}`;
const FILES = {
  ...PLUGIN_EXAMPLES,
  'server.js': assetServer({
    'props/my chair.usda': usda(`(defaultPrim = "Chair")
      def "Chair" (references = @../scans/seat.xyz@; clips = { dictionary default = {
        asset[] assetPaths = [@./rock.usda@]; string primPath = "/Chair"; double2[] active = [(0, 0)] } }) {
        asset map = @./oak.png@
        double tilt
      }`),
    'props/rock.usda': usda('over "Chair" { double tilt.timeSamples = { 1: 42 }\n}'),
    'props/oak.png': 'GIF89a oak',
    'scans/seat.xyz': '7 8 9',
  }),
  'scan.xyz': '1 2 3\n4 5 6\n',
  'bad.xyz': '1 2 3\nfour\n',
  'shot.usda': usda(
    'def "Scan" (references = @./scan.xyz@) {}\ndef "Seat" (references = @studio://props/my chair.usda@) {}',
  ),
};
const PLUGINS = ['server.js', 'studio.js', 'xyz.js'].flatMap((file) => ['--plugin', file]);
const run = (args, folder = scratchFolder(FILES)) => runCli(folder, [...args, ...PLUGINS]);

test.each([
  [['cat', 'scan.xyz'], /points = \[\(1, 2, 3\), \(4, 5, 6\)\]/],
  [['cat', '--flatten', 'shot.usda'], /\(4, 5, 6\).*@studio:\/\/props\/oak.png@.*\(7, 8, 9\).*1: 42/s],
  [['tree', '--flatten', 'shot.usda'], /Scan \[def Points\].*Seat \[def Points\]/s],
  [['inspect', '--time', '1', 'shot.usda'], /tilt = 42/],
  [['sdfdump', 'studio://scans/seat.xyz'], /Cloud\.points/],
  [['diff', 'scan.xyz', 'studio://scans/seat.xyz'], /\+.*\(7, 8, 9\)/],
  [['resolve', '--anchorPath', 'studio://scans/seat.xyz', '../props/oak.png'], /^studio:\/\/props\/oak.png\n$/],
  [['checker', '--verbose', 'shot.usda'], /Checking layer @studio:\/\/scans\/seat.xyz@/],
])("%j reads through the manual's format and resolver", (args, expected) => {
  const { stdout, stderr } = run(args);
  expect(stderr).toBe('');
  expect(stdout).toMatch(expected);
});

test('a package holds what a resolver serves, and what a layer of a plugin names', () => {
  const folder = scratchFolder({
    ...FILES,
    'list.js': `export default { name: 'list', formats: [{ name: 'list', extensions: ['list'],
      read: async (bytes, { readAs }) => readAs('#usda 1.0\\n(subLayers = [@' + new TextDecoder().decode(bytes) + '@])') }] }`,
    'cuts/first.list': '../shot.usda',
    'film/a.usda': usda('(subLayers = [@../cuts/first.list@])'),
  });
  const flags = ['--plugin', 'list.js'];
  expect(run(['zip', 'out.usdz', '--asset', 'film/a.usda', ...flags], folder).status).toBe(0);
  const { stdout, stderr } = runCli(folder, ['cat', '--flatten', 'out.usdz', '--plugin', 'xyz.js', ...flags]);
  expect(stderr).toBe('');
  expect(stdout).toMatch(/\(4, 5, 6\).*\(7, 8, 9\).*1: 42/s);
  expect(readFileSync(join(folder, 'out.usdz'), 'latin1')).toContain('GIF89a oak');
});

test("what a format or a resolver throws is reported with the file's name", () => {
  expect(run(['cat', 'bad.xyz', 'studio://gone.usda'])).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/bad.xyz: Line 2 is not three numbers.\n.*studio:\/\/gone.usda: .* answered 404/),
  });
});

test.each([
  ['export default {', /Unexpected end/],
  ['throw new Error("No licence")', /No licence/],
  ['export const name = "a"', /default export must be \{ name, formats/],
  ['export default () => ({})', /name must be a text/],
  ['export default { name: "a", format: [] }', /It has "format"/],
  ['export default { name: "a", panels: {} }', /panels must be a list/],
  ['export default { name: "a", commands: [null] }', /commands\[0\].id must be/],
  ['export default { name: "a", formats: [{ name: "x", extensions: [".x"] }] }', /extensions\[0\] .* without a dot/],
  ['export default { name: "a", resolvers: [{ schemes: ["xy"] }] }', /resolvers\[0\].read must be a function/],
  [undefined, /no such file/],
])('the module %j is refused, with its name and its fault', (code, fault) => {
  const folder = scratchFolder(code ? { 'my plugin.mjs': code } : {});
  const { status, stderr } = runCli(folder, ['cat', 'a.usda', '--plugin', 'my plugin.mjs']);
  expect([status, stderr]).toEqual([
    1,
    expect.stringMatching(/^usdlens: Cannot load the plugin .*my plugin.mjs: .*\n$/),
  ]);
  expect(stderr).toMatch(fault);
});

test('launchers carry the plugins that shims was given', () => {
  const folder = scratchFolder(FILES);
  run(['shims', 'bin'], folder);
  expect(spawnSync(join(folder, 'bin/usdcat'), [join(folder, 'scan.xyz')]).stdout.toString()).toContain('def Points');
});

test("view lists its plugins in config.json, and takes neither from the scene's folder", async () => {
  const folder = scratchFolder({
    'shot/a.usda': usda(''),
    'shot/config.json': '{ "plugins": ["./stranger.js"] }',
    'shot/stranger.js': '',
    'tools/my xyz.js': 'export { default } from "./parts/xyz.js";',
    'tools/parts/xyz.js': PLUGIN_EXAMPLES['xyz.js'],
    'tools/notes.txt': 'notes',
    'other.js': '',
  });
  const { url, stop } = await startView(join(folder, 'shot'), ['a.usda', '--plugin', '../tools/my xyz.js']);
  onTestFinished(stop);
  const get = (path, use = 'script') =>
    fetch(new URL(`${path}${url.search}`, url), { headers: { 'Sec-Fetch-Dest': use } });
  const typeOf = async (...request) => (await get(...request)).headers.get('content-type');
  expect(await (await get('config.json')).json()).toEqual({ plugins: ['./plugins/0/my%20xyz.js'] });
  expect(await typeOf('plugins/0/my%20xyz.js')).toBe('text/javascript');
  expect(await typeOf('plugins/0/parts/xyz.js')).toBe('text/javascript');
  expect(await typeOf(`${folder}/shot/stranger.js`)).toBe('application/octet-stream');
  for (const request of [['plugins/0/notes.txt'], ['plugins/0/..%2Fother.js'], ['plugins/0/parts/xyz.js', 'empty']])
    expect((await get(...request)).status).toBe(404);
});
