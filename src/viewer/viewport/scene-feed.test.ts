import { expect, test } from 'vitest';
import { autoRefineLevel, SceneFeed } from './scene-feed.ts';

function feedWith(trianglesByLevel) {
  const sent = [];
  const client = {
    async update(time, { refineLevel }, apply) {
      sent.push([time, refineLevel]);
      await new Promise((resolve) => setTimeout(resolve));
      apply({ complete: true, statistics: { trianglesByLevel } });
    },
  };
  const feed = new SceneFeed(client, () => {}, expect.unreachable);
  const request = (time, complexity = 'low') => feed.request({ time, complexity, purposes: ['default'], revision: 0 });
  return { feed, sent, request };
}

test('of the times asked for during an update, only the last is sent', async () => {
  const { feed, sent, request } = feedWith([1, 1, 1, 1]);
  request(1);
  await expect.poll(() => sent.length, { interval: 1 }).toBe(1);
  for (const time of [2, 3, 4]) request(time);
  await feed.whenCurrent();
  request(4);
  await feed.whenCurrent();
  expect(sent).toEqual([
    [1, 0],
    [4, 0],
  ]);
});

test('Auto shows the low picture first, and then stays at the level that fits', async () => {
  const { feed, sent, request } = feedWith([20_000, 80_000, 320_000, 1_280_000]);
  for (const time of [1, 2]) {
    request(time, 'auto');
    await feed.whenCurrent();
  }
  expect(sent).toEqual([
    [1, 0],
    [1, 2],
    [2, 2],
  ]);
});

test.each([
  [[12, 48, 192, 768], 3],
  [[12, 12, 12, 12], 0],
  [[9e6, 36e6, 144e6, 576e6], 0],
])('triangle counts %j give level %d', (trianglesByLevel, level) => {
  expect(autoRefineLevel({ trianglesByLevel })).toBe(level);
});
