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
  private delegate: SceneDelegate;
  private batches: AsyncGenerator<SceneBatch, void> | undefined;

  constructor(private readonly stage: Stage) {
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

  /** Forgets what was sent, so that the next update sends the whole scene, as a new renderer needs. */
  async reset(): Promise<void> {
    await this.batches?.return();
    this.delegate.dispose();
    this.delegate = new SceneDelegate(this.stage);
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
