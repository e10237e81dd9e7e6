import type { Stage } from '../usd/stage/index.ts';
import type { GroupHighlight, PickedPrim, PickId, SelectedPrim } from './batch/draw-group.ts';
import type { ImagingOptions, SceneBatch, SceneCamera } from './batch/scene-batch.ts';

/** Turns a stage into batches of changes for a renderer. It follows the stage's edits until it is disposed. */
export declare class SceneDelegate {
  constructor(stage: Stage);
  /**
   * Brings the drawn scene to `time` (NaN for the default time), a slice of work a batch. The last is `complete`.
   * It is safe to stop between batches: the next update does what is left. Run one update at a time.
   * Options left out are usdrecord's: level 0, default and proxy purposes, draw modes on.
   */
  update(time: number, options?: Partial<ImagingOptions>): AsyncGenerator<SceneBatch, void>;
  resolvePick(pick: PickId): PickedPrim | undefined;
  /** What to highlight for a selection. Ask again after a batch that adds groups or changes an instance count. */
  highlight(selection: readonly SelectedPrim[]): GroupHighlight[];
  /** The camera with which usdrecord frames the stage when it is given none. */
  defaultCamera(time: number, options?: Partial<ImagingOptions>): SceneCamera;
  dispose(): void;
}
