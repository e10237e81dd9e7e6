import { expect, test, vi } from 'vitest';
import { OnDemand } from './on-demand.ts';

test('a module is fetched once, and is there after the call back', async () => {
  const [onLoaded, loader] = [vi.fn(), vi.fn(async () => 'module')];
  const modules = new OnDemand(onLoaded);
  expect([modules.get('it', loader), modules.get('it', loader)]).toEqual([undefined, undefined]);
  await Promise.all(modules.pending);
  expect([modules.get('it', loader), loader.mock.calls.length, onLoaded.mock.calls.length]).toEqual(['module', 1, 1]);
});

test('a module that cannot be fetched is named', async () => {
  const modules = new OnDemand(() => {});
  modules.get('the other renderer', () => Promise.reject(new Error('offline')));
  await Promise.all(modules.pending);
  expect([modules.errors, modules.pending]).toEqual([[expect.stringContaining('the other renderer')], []]);
});
