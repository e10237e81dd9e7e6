import { once } from 'node:events';
import { symlinkSync, writeFileSync } from 'node:fs';
import { get } from 'node:http';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { expect, onTestFinished, test } from 'vitest';
import { runCli, scratchFolder } from '../testing/run-cli.ts';
import { startView } from '../testing/start-view.ts';

const FILES = {
  'shot/scene.usda': `#usda 1.0
    def "A" (references = @../kit/chair.usda@) {}
    def "B" (references = @lamp.usda@) {}
    def "C" { asset map = @./Maps/WOOD.png@\n}`,
  'shot/notes.txt': 'notes',
  'shot/maps/wood.png': 'wood',
  'kit/chair.usda': '#usda 1.0\n(defaultPrim = "Chair")\ndef "Chair" { asset map = @./cloth.png@\n}',
  'kit/cloth.png': 'cloth',
  'kit/secret.txt': 'secret',
  'library/lamp.usda': '#usda 1.0\n(defaultPrim = "Lamp")\ndef "Lamp" { asset map = @./shade.png@\n}',
  'library/shade.png': 'shade',
};

async function serve(...args) {
  const folder = scratchFolder(FILES);
  const { url, stop } = await startView(folder, ['shot/scene.usda', ...args], {
    PXR_AR_DEFAULT_SEARCH_PATH: join(folder, 'library'),
  });
  onTestFinished(stop);
  const cookie = `usdlens-${url.port}=${url.searchParams.get('token')}`;
  const open = async (path, headers = { cookie }) =>
    (await once(get({ host: '127.0.0.1', port: url.port, path, headers }), 'response'))[0];
  const read = async (name, headers) => {
    const response = await open(`${folder}/${name}`, headers);
    return response.statusCode === 200 ? text(response) : response.resume().statusCode;
  };
  return { folder, url, cookie, open, read };
}

test('the printed address opens the viewer and sets the cookie that later requests need', async () => {
  const { url, cookie } = await serve();
  const page = await fetch(url);
  expect(url.hostname).toBe('127.0.0.1');
  expect(await page.text()).toContain('Content-Security-Policy');
  expect(page.headers.get('set-cookie')).toBe(`${cookie}; Path=/; HttpOnly; SameSite=Strict`);
});

test('it refuses a request without the token, under another host name, or from another site', async () => {
  const { url, cookie, read } = await serve();
  expect(await read('shot/notes.txt')).toBe('notes');
  expect(await read('shot/notes.txt', {})).toBe(403);
  expect(await read('shot/notes.txt', { cookie: `${cookie}x` })).toBe(403);
  expect(await read('shot/notes.txt', { cookie, host: `rebound.test:${url.port}` })).toBe(403);
  expect(await read('shot/notes.txt', { cookie, origin: 'http://other.test' })).toBe(403);
});

test("it serves the scene's folder and the files that the stage names, and nothing else", async () => {
  const { folder, open, read } = await serve();
  symlinkSync(join(folder, 'kit/secret.txt'), join(folder, 'shot/link.txt'));
  expect(await read('kit/cloth.png')).toBe('cloth');
  for (const name of [
    'kit/secret.txt',
    'shot/../kit/secret.txt',
    'shot/%2e%2e/kit/secret.txt',
    'shot/link.txt',
    'shot',
  ]) {
    expect(await read(name), name).toBe(404);
  }
  expect((await open('/_usdlens/..%2f..%2fpackage.json')).statusCode).toBe(404);
});

test('it finds files by search path and in the wrong letter case, where the page looks for them', async () => {
  const { read } = await serve();
  expect(await read('shot/lamp.usda')).toContain('Lamp');
  expect(await read('shot/shade.png')).toBe('shade');
  expect(await read('shot/Maps/WOOD.png')).toBe('wood');
});

test('it announces a saved file, and then serves what that names', async () => {
  const { folder, open, read } = await serve();
  await read('kit/chair.usda');
  const changes = await open('/_usdlens/changes');
  writeFileSync(join(folder, 'kit/chair.usda'), '#usda 1.0\ndef "Chair" { asset map = @./secret.txt@\n}');
  expect(String((await once(changes, 'data'))[0])).toContain('kit/chair.usda');
  changes.destroy();
  expect(await read('kit/secret.txt')).toBe('secret');
});

test('the next port serves when one is taken', async () => {
  const first = await serve();
  const second = await serve('--port', first.url.port);
  expect(Number(second.url.port)).toBeGreaterThan(Number(first.url.port));
});

test("usdview's flags become URL parameters", async () => {
  const values = { select: '/A', mask: '/A,/B', config: 'review', ff: '1', lf: '9', cf: '-2.5', complexity: 'high' };
  const switches = ['clearsettings', 'defaultsettings', 'norender', 'unloaded', 'bboxStandin'];
  const { folder, url } = await serve(
    ...Object.entries(values).map(([name, value]) => `--${name}=${value}`),
    ...switches.map((name) => `--${name}`),
    ...'-cam shotCam -r GL --mute a --mute b$ --sessionLayer kit/chair.usda'.split(' '),
  );
  expect(Object.fromEntries(url.searchParams)).toMatchObject({
    ...values,
    ...Object.fromEntries(switches.map((name) => [name, ''])),
    camera: 'shotCam',
    renderer: 'Storm',
    mute: 'a|b$',
    sessionLayer: `${folder}/kit/chair.usda`,
  });
});

test('it notes the flags that do nothing here, refuses those that cannot work, and names a missing file', () => {
  const folder = scratchFolder();
  const noted = runCli(folder, ['view', 'gone.usda', '--numThreads', '4', '--timing']);
  expect(noted.stderr).toMatch(/--numThreads has no effect[\s\S]*--timing has no effect[\s\S]*gone\.usda/);
  const refused = runCli(folder, ['view', 'gone.usda', '--dumpFirstImage', 'a.png']);
  expect(refused.stderr).toContain('usdlens record');
  expect([noted.status, refused.status]).toEqual([1, 1]);
  expect(runCli(folder, ['view', '']).stderr).toContain('no such file');
});
