import { type Remote, wrap } from 'comlink';
import type { WorkerApi } from '../stage.worker.ts';

/** A running worker. It serves one stage, so ending it cancels any work and frees everything at once. */
export class StageWorker {
  private static spare: StageWorker | undefined;

  readonly api: Remote<WorkerApi>;
  private readonly worker = new Worker(new URL('../stage.worker.ts', import.meta.url), { type: 'module' });
  private readonly life = new AbortController();

  private constructor() {
    this.api = wrap(this.worker);
    // Comlink holds the worker for as long as `api` lives, so a listener that outlasted it would keep both for good.
    this.worker.addEventListener('error', (event) => this.crash(event.message ?? 'its script could not be loaded'), {
      signal: this.ended,
    });
    void this.watchForDeath();
  }

  /** Starts the next stage's worker ahead of time. */
  static warmUp(): StageWorker {
    if (!StageWorker.spare || StageWorker.spare.ended.aborted) StageWorker.spare = new StageWorker();
    return StageWorker.spare;
  }

  static take(): StageWorker {
    const worker = StageWorker.warmUp();
    StageWorker.spare = undefined;
    return worker;
  }

  /** Aborts when the worker ends. The reason is an `AbortError` if it was told to, and otherwise what went wrong. */
  get ended(): AbortSignal {
    return this.life.signal;
  }

  /** A call to a dead worker is never answered, so this rejects in its place. */
  guard<T>(call: Promise<T>): Promise<T> {
    return new Promise((resolve, reject) => {
      // Before `then`: a handler on a call that is never answered would keep the dead worker for good.
      this.ended.throwIfAborted();
      const fail = () => reject(this.ended.reason);
      this.ended.addEventListener('abort', fail);
      call.then(resolve, reject).finally(() => this.ended.removeEventListener('abort', fail));
    });
  }

  terminate(): void {
    this.life.abort();
    this.worker.terminate();
  }

  private crash(cause: string): void {
    this.life.abort(new Error(`The worker that holds the stage stopped: ${cause}.`));
    this.worker.terminate();
  }

  /** No event tells of a worker that the browser has killed. Locks exist only in secure contexts. */
  private async watchForDeath(): Promise<void> {
    const name = `usdlens-worker-${Math.random()}`;
    try {
      await this.guard(this.api.holdLock(name));
      await navigator.locks.request(name, { signal: this.ended }, () => this.crash('it may have run out of memory'));
    } catch {
      // It ended first, or there are no locks.
    }
  }
}
