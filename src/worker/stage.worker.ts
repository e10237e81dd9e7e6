import { expose } from 'comlink';
import { StageHost } from './stage-host.ts';

const api = {
  open: StageHost.open,
  /** Takes a lock for as long as this worker lives. Whoever waits for the lock then learns of its death. */
  holdLock: (name: string) =>
    new Promise<void>((held) => void navigator.locks.request(name, () => new Promise(() => held()))),
};

export type WorkerApi = typeof api;

expose(api);
