import { proxy, type Remote } from 'comlink';
import type { ImagingOptions, SceneBatch } from '../../imaging/index.ts';
import type { StageProgress } from '../../usd/stage/index.ts';
import type { OpenOptions, StageSource } from '../protocol.ts';
import type { StageHost } from '../stage-host.ts';
import { StageWorker } from './stage-worker.ts';

export interface OpenCallbacks {
  signal?: AbortSignal;
  onProgress?: (progress: StageProgress) => void;
}

/** The main thread's handle on a stage that is open in a worker. */
export class StageClient {
  private hasScene = false;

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

  /** Makes the next update send the whole scene, as a new renderer needs. */
  async resetScene(): Promise<void> {
    if (this.hasScene) await this.guard(this.host.scene.reset());
  }

  /**
   * Brings the drawn scene to `time`, handing over each batch. Run one update at a time. Once `isStale` says so it
   * stops early, and the next update does what is left.
   */
  async updateScene(
    time: number,
    options: Partial<ImagingOptions>,
    apply: (batch: SceneBatch) => void,
    isStale = () => false,
  ): Promise<void> {
    this.hasScene = true;
    let batch = await this.guard(this.host.scene.update(time, options));
    while (batch) {
      // Asked for first, so that the worker is busy while this one is applied.
      const next = batch.complete || isStale() ? undefined : this.host.scene.nextBatch();
      apply(batch);
      batch = next && (await this.guard(next));
    }
  }

  close(): void {
    this.worker.terminate();
  }
}
