import { expect, test, vi } from 'vitest';
import { Group } from '../imaging/grouping/group.ts';
import { rehearse } from './rehearse.ts';

test('a rehearsal makes buffers, and gives way to a real stage', async () => {
  const describe = vi.spyOn(Group.prototype, 'describe');
  await rehearse(() => describe.mock.calls.length < 2);
  expect(describe.mock.results.map(({ value }) => value.edges.length)).toEqual([2 * 99 * 99, 2 * 99 * 99]);
});
