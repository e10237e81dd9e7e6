import { proxy, type Remote } from 'comlink';
import type { SceneNeeds } from '../../imaging/index.ts';
import type { StageProgress } from '../../usd/stage/index.ts';
import type { OpenOptions, StageSource } from '../protocol.ts';
import type { StageHost } from '../stage-host.ts';
import { SceneClient } from './scene-client.ts';
import { StageWorker } from './stage-worker.ts';

export interface OpenCallbacks {
  signal?: AbortSignal;
  onProgress?: (progress: StageProgress) => void;
}

/** The main thread's handle on a stage that is open in a worker. */
export class StageClient {
  private constructor(
    private readonly worker: StageWorker,
    /** Calls on it are never answered once the worker has ended. What waits on one without `guard` is never freed. */
    readonly host: Remote<StageHost>,
  ) {}

  static async open(source: StageSource, options: OpenOptions = {}, callbacks: OpenCallbacks = {}) {
    const { signal, onProgress = () => {} } = callbacks;
    signal?.throwIfAborted();
    const worker = StageWorker.take();
    const cancel = () => worker.terminate();
    signal?.addEventListener('abort', cancel);
    try {
      const report = proxy((progress: StageProgress) => onProgress(progress));
      return new StageClient(worker, await worker.guard(worker.api.open(source, options, report)));
    } catch (error) {
      worker.terminate();
      throw error;
    } finally {
      signal?.removeEventListener('abort', cancel);
    }
  }

  /** Looks for root layers among files, in the worker that will open the next stage. */
  static survey(files: ReadonlyMap<string, Blob>, plugins?: readonly string[]) {
    const worker = StageWorker.warmUp();
    return worker.guard(worker.api.survey(files, plugins));
  }

  get queries() {
    return this.host.queries;
  }

  /** See {@link StageWorker.ended}. */
  get ended(): AbortSignal {
    return this.worker.ended;
  }

  guard<T>(call: Promise<T>): Promise<T> {
    return this.worker.guard(call);
  }

  readAsset(identifier: string): Promise<Uint8Array<ArrayBuffer>> {
    return this.guard(this.host.readAsset(identifier));
  }

  openScene(needs: SceneNeeds): SceneClient {
    return new SceneClient(this.worker, this.host.openScene(needs));
  }

  close(): void {
    this.worker.terminate();
  }
}
