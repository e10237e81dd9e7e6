import { type Remote, releaseProxy } from 'comlink';
import type { ImagingOptions, SceneDelta } from '../../imaging/index.ts';
import type { SceneHost } from '../scene-host.ts';
import type { StageWorker } from './stage-worker.ts';

/** The main thread's handle on one imaging of a stage. Each render delegate has its own. */
export class SceneClient {
  constructor(
    private readonly worker: StageWorker,
    private readonly host: Promise<Remote<SceneHost>>,
  ) {}

  /** Whether the worker has ended, so that every call fails. */
  get hasEnded(): boolean {
    return this.worker.ended.aborted;
  }

  async ask<T>(question: (host: Remote<SceneHost>) => Promise<T>): Promise<T> {
    return this.worker.guard(question(await this.worker.guard(this.host)));
  }

  /**
   * Brings the drawn scene to `time`, handing over each delta. Run one update at a time. Once `isStale` says so it
   * stops early, and the next update does what is left.
   */
  async update(
    time: number,
    options: Partial<ImagingOptions>,
    apply: (delta: SceneDelta) => void,
    isStale = () => false,
  ): Promise<void> {
    const host = await this.worker.guard(this.host);
    let delta = await this.worker.guard(host.update(time, options));
    while (delta) {
      // Asked for first, so that the worker is busy while this one is applied.
      const next = delta.complete || isStale() ? undefined : host.nextDelta();
      if (!delta.isEmpty) apply(delta);
      delta = next && (await this.worker.guard(next));
    }
  }

  close(): void {
    const release = async (host: Remote<SceneHost>) => {
      await this.worker.guard(host.dispose());
      host[releaseProxy]();
    };
    // With the worker, all is freed anyway.
    this.ask(release).catch(() => {});
  }
}
