import { expect, test } from 'vitest';
import { ByteCache } from './byte-cache.ts';
import { RangedFile } from './ranged-file.ts';

test('files that share a cache hold no more than its budget, even through the blocks that their readers keep', () => {
  const size = 1 << 16;
  const cache = new ByteCache(4 * size);
  const readSync = (start, end) => new Uint8Array(end - start).fill(7);
  const source = { length: size, isLocal: true, readSync, read: async (start, end) => readSync(start, end) };
  const files = Array.from({ length: 20 }, (_, index) => new RangedFile(`${index}.usdc`, source, cache));
  const kept = files.map((file) => file.blockOf(0, size));
  expect(kept.reduce((sum, { bytes }) => sum + bytes.length, 0)).toBeLessThanOrEqual(cache.budget);
  expect([...files[0].subarray(0, 2)]).toEqual([7, 7]);
});
