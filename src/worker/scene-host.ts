import { transfer } from 'comlink';
import {
  type ImagingOptions,
  listTransferables,
  type PickId,
  type SceneBatch,
  SceneDelegate,
  type SelectedPrim,
} from '../imaging/index.ts';
import type { Stage } from '../usd/stage/index.ts';

/** A stage's imaging, as the main thread calls it. Batches are pulled one by one, so queries get in between. */
export class SceneHost {
  private readonly delegate: SceneDelegate;
  private batches: AsyncGenerator<SceneBatch, void> | undefined;

  constructor(stage: Stage) {
    this.delegate = new SceneDelegate(stage);
  }

  /** Begins an update, dropping what is left of the one before, and gives its first batch. */
  async update(time: number, options: Partial<ImagingOptions>): Promise<SceneBatch | undefined> {
    await this.batches?.return();
    this.batches = this.delegate.update(time, options);
    return this.nextBatch();
  }

  async nextBatch(): Promise<SceneBatch | undefined> {
    const batch = (await this.batches?.next())?.value;
    return batch ? transfer(batch, listTransferables(batch)) : undefined;
  }

  async dispose(): Promise<void> {
    await this.batches?.return();
    this.delegate.dispose();
  }

  resolvePick(pick: PickId) {
    return this.delegate.resolvePick(pick);
  }

  highlight(selection: readonly SelectedPrim[]) {
    return this.delegate.highlight(selection);
  }

  defaultCamera(time: number, options: Partial<ImagingOptions>) {
    return this.delegate.defaultCamera(time, options);
  }
}
