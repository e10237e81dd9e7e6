import { expose } from 'comlink';
import { rehearse } from './rehearse.ts';
import { StageHost } from './stage-host.ts';

/** A worker that has had no stage for this long is waiting for the user. */
const IDLE_MS = 100;

let isSpare = true;

const api = {
  open(...args: Parameters<typeof StageHost.open>) {
    isSpare = false;
    return StageHost.open(...args);
  },
  /** Takes a lock for as long as this worker lives. Whoever waits for the lock then learns of its death. */
  holdLock: (name: string) =>
    new Promise<void>((held) => void navigator.locks.request(name, () => new Promise(() => held()))),
};

export type WorkerApi = typeof api;

expose(api);
setTimeout(() => rehearse(() => isSpare), IDLE_MS);
