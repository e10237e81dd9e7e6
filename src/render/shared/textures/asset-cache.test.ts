import { expect, test, vi } from 'vitest';
import { ByteMeter } from '../gpu/byte-meter.ts';
import { AssetCache, LOADS_AT_ONCE } from './asset-cache.ts';

function setUp() {
  const meter = new ByteMeter();
  const dispose = vi.fn();
  const load = vi.fn(async () => ({ bytes: 10, dispose }));
  const cache = new AssetCache(meter, () => {});
  const acquire = () => cache.acquire({ key: 'a', path: '/M', load });
  return { meter, dispose, load, cache, acquire, settle: () => cache.pending };
}

test('an asset is loaded once, and freed with its last user', async () => {
  const { meter, dispose, load, acquire, settle } = setUp();
  const [first, second] = [acquire(), acquire()];
  await settle();
  first.release();
  expect([load.mock.calls.length, dispose.mock.calls.length, meter.held]).toEqual([1, 0, 10]);
  second.release();
  expect([dispose.mock.calls.length, meter.held]).toEqual([1, 0]);
});

test('what arrives after its last user has gone is freed', async () => {
  const { meter, dispose, acquire, settle } = setUp();
  const handle = acquire();
  const settled = settle();
  handle.release();
  await settled;
  expect([dispose.mock.calls.length, meter.held]).toEqual([1, 0]);
});

test('a failure is a problem until its last user lets go', async () => {
  const { load, cache, acquire, settle } = setUp();
  load.mockRejectedValueOnce(new Error('cut off'));
  const handle = acquire();
  await settle();
  expect(cache.problems).toEqual([{ path: '/M', message: 'cut off' }]);
  handle.release();
  expect(cache.problems).toEqual([]);
});

/** Images of 1024 by 1024 texels, at a byte each. */
function setUpImages(...keys) {
  const meter = new ByteMeter();
  const cache = new AssetCache(meter, () => {});
  const load = vi.fn(async (_key, sharpness) => {
    const side = Math.min(1024, 2 ** Math.ceil(Math.log2(sharpness)));
    return { side, bytes: side ** 2, full: { size: [1024, 1024], bytes: 2 ** 20 }, dispose() {} };
  });
  const handles = keys.map((key) => cache.acquire({ key, layerCount: 1, load: (sharpness) => load(key, sharpness) }));
  const show = async (needs, { view = 'canvas', budget = 1e9 } = {}) => {
    cache.want(view, new Map(Object.entries(needs)), budget);
    await cache.pending;
    return handles.map(({ value }) => value?.side);
  };
  return { meter, cache, load, handles, show };
}

test('an image waits for a view, and is decoded again only for a finer level', async () => {
  const { cache, load, handles, show } = setUpImages('a');
  expect([cache.pending, handles[0].isLoading]).toEqual([undefined, true]);
  expect([await show({ a: 200 }), await show({ a: 250 }), await show({ a: 300 }), await show({})].flat()).toEqual([
    256, 256, 512, 512,
  ]);
  expect(load).toHaveBeenCalledTimes(2);
});

test('the image that was seen longest ago gives way', async () => {
  const { meter, show } = setUpImages('a', 'b', 'c');
  const budget = 2.5 * 2 ** 20;
  await show({ b: 1000 }, { budget });
  await show({ a: 1000 }, { budget });
  expect(await show({ c: 1000 }, { budget })).toEqual([1024, 128, 1024]);
  expect(meter.held).toBe(2 * 2 ** 20 + 128 ** 2);
});

test('the canvas does not take away what a picture is waiting for', async () => {
  const { show } = setUpImages('a');
  void show({ a: 1000 }, { view: 'picture' });
  expect(await show({ a: 10 })).toEqual([1024]);
});

test('a budget that is too small is a problem for as long as it is', async () => {
  const { cache, show } = setUpImages('a', 'b');
  await show({ a: 1000, b: 1000 }, { budget: 2 ** 20 });
  expect(cache.problems).toEqual([{ message: expect.stringContaining('texture budget of 1 MB') }]);
  await show({ a: 100, b: 100 }, { budget: 2 ** 20 });
  expect(cache.problems).toEqual([]);
});

test('what the view lacks most is loaded first', async () => {
  const { load, show } = setUpImages(...'abcdefgh');
  await show({ h: 500, g: 20 });
  expect(load.mock.calls.map(([key]) => key).join('')).toBe('hgabcdef');
});

test('an image that cannot be read again stays, with a message, and recovers', async () => {
  const { cache, load, show } = setUpImages('a');
  await show({ a: 200 });
  load.mockRejectedValueOnce(new Error('the connection dropped'));
  expect([await show({ a: 500 }), cache.problems]).toEqual([[256], [{ message: 'the connection dropped' }]]);
  expect([await show({ a: 1000 }), cache.problems]).toEqual([[1024], []]);
});

test('a set that would lose a tile stays as it was', async () => {
  const { cache, load, show } = setUpImages('a');
  await show({ a: 200 });
  load.mockResolvedValueOnce({ side: 512, bytes: 1, warnings: ['no tile 1002'], dispose() {} });
  expect([await show({ a: 500 }), cache.problems]).toEqual([[256], [{ message: 'no tile 1002' }]]);
});

/** Images that cost `texelBytes` a texel, where a plan expects a little over 5. */
async function showMany(count, { texelBytes = 4, budget = 1e12 } = {}) {
  const meter = new ByteMeter();
  const seen = { changes: 0, loads: 0, peak: 0, loadsAtLastChange: 0 };
  const cache = new AssetCache(meter, () => {
    seen.changes++;
    seen.loadsAtLastChange = handles.filter(({ value }) => value).length;
  });
  const load = async (sharpness) => {
    seen.loads++;
    seen.peak = Math.max(seen.peak, meter.held);
    const side = Math.min(4096, 2 ** Math.ceil(Math.log2(Math.max(1, sharpness))));
    return { bytes: texelBytes * side ** 2, full: { size: [4096, 4096], bytes: texelBytes * 2 ** 24 }, dispose() {} };
  };
  const handles = Array.from({ length: count }, (_, key) => cache.acquire({ key: `${key}`, layerCount: 1, load }));
  cache.want('canvas', new Map(handles.map(({ key }) => [key, 256])), budget);
  await cache.pending;
  return { ...seen, held: meter.held };
}

test('thousands of images load once each, and are announced in a few rounds, the last included', async () => {
  const { changes, loads, loadsAtLastChange } = await showMany(3000);
  expect([loads, loadsAtLastChange]).toEqual([3000, 3000]);
  expect(changes).toBeLessThan(50);
});

test('many images that prove far larger than expected stay within the budget', async () => {
  const [budget, texelBytes] = [2 ** 27, 400];
  const { peak, held } = await showMany(200, { texelBytes, budget });
  expect(held).toBeLessThanOrEqual(budget);
  expect(peak).toBeLessThanOrEqual(budget + LOADS_AT_ONCE * texelBytes * 256 ** 2);
});
