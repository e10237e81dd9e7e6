import { afterEach, expect, test, vi } from 'vitest';
import { createUrlResolver } from './index.ts';

const BASE = 'https://scenes.test/job/a.usda?v=1';
const resolverWith = (fetch, options = {}) => createUrlResolver({ baseUrl: BASE, fetch, ...options });
const serving = (files) => async (url) => (url in files ? new Response(files[url]) : new Response('', { status: 404 }));

/** Sends three bytes of six, and then does what `next` says. */
const halfway =
  (next) =>
  async (_, { signal }) => {
    let isStarted = false;
    const pull = (stream) => {
      if (isStarted) return next(stream, signal);
      isStarted = true;
      stream.enqueue(Uint8Array.of(1, 2, 3));
    };
    return new Response(new ReadableStream({ pull }), { headers: { 'content-length': '6' } });
  };
const hang = (_, signal) =>
  new Promise((_resolve, reject) =>
    signal.aborted ? reject(signal.reason) : signal.addEventListener('abort', () => reject(signal.reason)),
  );

afterEach(() => vi.unstubAllGlobals());

test("a layer's paths are file names, while the caller's is a URL", () => {
  const resolver = resolverWith(serving({}));
  expect(resolver.identify('b.usda?v=2')).toBe('https://scenes.test/job/b.usda');
  expect(resolver.identify('../a #1 100%.png', BASE)).toBe('https://scenes.test/a%20%231%20100%25.png');
  expect(resolver.identify('https://other.test/a.png?x', BASE)).toBe('https://other.test/a.png?x');
});

test("files at or below the root's folder, and no others, are asked for with the root's query", async () => {
  const resolver = resolverWith(async (url) => new Response(url));
  const root = resolver.identify(BASE);
  const asked = async (...path) => new TextDecoder().decode(await resolver.read(resolver.identify(...path)));
  expect(await asked('maps/a.png', root)).toBe('https://scenes.test/job/maps/a.png?v=1');
  expect(await asked('../job2/a.png', root)).toBe('https://scenes.test/job2/a.png');
  expect(await asked('https://other.test/job/a.png', root)).toBe('https://other.test/job/a.png');
  expect(await asked('https://scenes.test/job/a.png?own', root)).toBe('https://scenes.test/job/a.png?own');
  expect([await asked('a.usda?v=2'), await asked(BASE)]).toEqual(['https://scenes.test/job/a.usda?v=2', BASE]);
});

test.each([
  ['https://store.test/v2/b.usda?sig=1', 'https://store.test/v2/c.png?sig=1'],
  ['https://store.test/0f3a9c?sig=1', 'https://scenes.test/job/c.png?v=1'],
])('after a redirect to %s, a neighbour is %s', async (url, neighbour) => {
  const redirect = () => Object.defineProperties(new Response(), { redirected: { value: true }, url: { value: url } });
  const resolver = resolverWith(async (asked) => (asked === BASE ? redirect() : new Response(asked)));
  const root = resolver.identify(BASE);
  await resolver.read(root);
  expect(new TextDecoder().decode(await resolver.read(resolver.identify('c.png', root)))).toBe(neighbour);
});

test('a busy server is asked again when it says, and not before', async () => {
  vi.useFakeTimers({ now: 0 });
  const busy = (status, after) => new Response('', { status, headers: { 'retry-after': after } });
  const answers = [busy(429, '3'), busy(503, new Date(10_000).toUTCString()), new Response('a')];
  const times = [];
  const read = resolverWith(async () => answers[times.push(Date.now()) - 1]).read(BASE);
  await vi.advanceTimersByTimeAsync(10_000);
  vi.useRealTimers();
  expect([await read, times]).toEqual([Uint8Array.of(97), [0, 3000, 10_000]]);
});

test('reports progress as bytes arrive', async () => {
  const finish = (stream) => {
    stream.enqueue(Uint8Array.of(4, 5, 6));
    stream.close();
  };
  const onProgress = vi.fn();
  expect(await resolverWith(halfway(finish)).read(BASE, { onProgress })).toEqual(Uint8Array.of(1, 2, 3, 4, 5, 6));
  expect(onProgress.mock.calls).toEqual([
    [3, 6],
    [6, 6],
  ]);
});

test.each([
  ['not-found', '404', serving({})],
  ['forbidden', 'refused access', async () => new Response('', { status: 403 })],
  ['forbidden', 'Not this host', () => Promise.reject(new DOMException('Not this host', 'NotAllowedError'))],
  ['network', 'answered 503', async () => new Response('', { status: 503, headers: { 'retry-after': '0' } })],
  ['network', 'answered 429', async () => new Response('', { status: 429, headers: { 'retry-after': '3600' } })],
  ['network', 'cross-origin', () => Promise.reject(new TypeError('Failed to fetch'))],
  ['network', 'connection dropped', halfway((stream) => stream.error(new TypeError('terminated')))],
  ['network', 'stalled', halfway(hang)],
])('a failure is %s and says "%s"', async (code, cause, fetch) => {
  vi.stubGlobal('location', { origin: 'https://viewer.test' });
  const failure = resolverWith(fetch, { stallTimeout: 200 }).read(BASE);
  await expect(failure).rejects.toMatchObject({ code, identifier: BASE, reason: expect.stringContaining(cause) });
});

test('cancelling rejects with the reason of the signal', async () => {
  const controller = new AbortController();
  const read = resolverWith(halfway(hang)).read(BASE, {
    signal: controller.signal,
    onProgress: () => controller.abort('enough'),
  });
  await expect(read).rejects.toBe('enough');
});

test("forgiving tries another machine's path under the layer, and anchors where it found it", async () => {
  const resolver = resolverWith(serving({ 'https://scenes.test/job/parts/b.usda': 'b' }), { forgiving: true });
  const identifier = resolver.identify('C:\\work\\parts\\b.usda', BASE);
  expect(new TextDecoder().decode(await resolver.read(identifier))).toBe('b');
  expect(resolver.notes.get(identifier)).toContain('job/parts/b.usda');
  expect(resolver.identify('maps\\c.png', identifier)).toBe('https://scenes.test/job/parts/maps/c.png');
});

test("an error leaves out the query of a layer's URL", async () => {
  const resolver = resolverWith(serving({}));
  await expect(resolver.read(resolver.identify('https://other.test/a.png?sig=s3cret', BASE))).rejects.toThrow(
    'https://other.test/a.png: ',
  );
});

test.each([
  [200, ['HEAD gone.png', 'HEAD a.usda', 'HEAD b.png']],
  [404, ['HEAD gone.png', 'HEAD a.usda', 'GET gone.png', 'HEAD b.png', 'GET b.png']],
])('a host that answers HEAD with %d for its files is asked %j', async (status, expected) => {
  const asked = [];
  const resolver = resolverWith(async (url, { method }) => {
    asked.push(`${method} ${url.split('/').at(-1)}`);
    return new Response('', { status: url.includes('gone') ? 404 : method === 'HEAD' ? status : 200 });
  });
  await resolver.read(resolver.identify('a.usda'));
  for (const name of ['gone.png', 'b.png'])
    expect(await resolver.exists(resolver.identify(name))).toBe(name === 'b.png');
  expect(asked.slice(1)).toEqual(expected);
});
