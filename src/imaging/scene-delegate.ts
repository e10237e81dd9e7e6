import type { Stage } from '../usd/stage/index.ts';
import { BUILT_IN_ADAPTERS } from './adapters/built-in-adapters.ts';
import { frameStage } from './adapters/camera.ts';
import type { PrimAdapter } from './adapters/reading/prim-adapter.ts';
import { findSubject } from './framing/find-subject.ts';
import { SceneIndex, withDefaults } from './index/scene-index.ts';
import type { GroupHighlight, PickId } from './packing/draw-group.ts';
import { GroupSet } from './packing/group-set.ts';
import type { SceneDelta, SceneNeeds } from './packing/scene-delta.ts';
import type { Bounds, ImagingOptions } from './records/scene.ts';
import type { SceneCamera } from './records/scene-camera.ts';
import type { Aim, PickedPrim, SelectedPrim } from './records/selection.ts';

export interface SceneDelegateOptions extends Partial<SceneNeeds> {
  /** To add a prim type, put its adapter before `BUILT_IN_ADAPTERS`. */
  adapters?: readonly PrimAdapter[];
}

const NO_CHANGES = { materials: [], removedMaterials: [], removedGroups: [], addedGroups: [], updatedGroups: [] };

/** Feeds one render delegate from a scene index: it packs what has changed, and maps picks and highlights back. */
export class SceneDelegate {
  readonly #index: SceneIndex;
  readonly #groups: GroupSet;
  #summary: Pick<SceneDelta, 'bounds' | 'statistics'>;

  /** It follows the stage's edits until it is disposed. */
  constructor(
    private readonly stage: Stage,
    { adapters = BUILT_IN_ADAPTERS, batching = false, ...abilities }: SceneDelegateOptions = {},
  ) {
    this.#index = new SceneIndex(stage, adapters, abilities);
    this.#groups = new GroupSet(batching);
    this.#summary = this.#groups.summarize(0);
  }

  /**
   * Brings the drawn scene to `time` (NaN for the default time), a slice of work a delta. The last is `complete`.
   * It is safe to stop between deltas: the next update does what is left. Run one update at a time.
   * Options left out are usdrecord's: level 0, default and proxy purposes, draw modes on.
   */
  async *update(time: number, options: Partial<ImagingOptions> = {}): AsyncGenerator<SceneDelta, void> {
    for await (const changes of this.#index.update(time, options)) {
      if (changes) {
        const { records, meshes, ...lists } = changes;
        const groups = this.#groups.pack(records, changes.complete);
        this.#summary = this.#groups.summarize(meshes);
        yield { time, ...lists, ...groups, ...this.#summary };
      } else yield { time, ...NO_CHANGES, ...this.#summary, complete: false, isEmpty: true };
    }
  }

  resolvePick(id: PickId): PickedPrim | undefined {
    const found = this.#groups.findRecord(id);
    return found && this.#index.describe(found.record, found.instance);
  }

  /** The vertex of a picked shape that a click was meant for, in the world. */
  async snapToVertex(id: PickId, aim: Aim): Promise<number[] | undefined> {
    const { nearestVertex } = await import('./index/nearest-vertex.ts');
    const found = this.#groups.findRecord(id);
    return found && nearestVertex(found.record, found.instance, aim);
  }

  /** What to highlight for a selection. Ask again after a delta that adds groups, or has an `instanceCount` or a `partVisibility`. */
  highlight(selection: readonly SelectedPrim[]): GroupHighlight[] {
    return this.#groups.packHighlights(this.#index.highlight(selection));
  }

  /** The box that a first view of what is drawn should frame. */
  findSubject(): Bounds | undefined {
    const { bounds } = this.#summary;
    return bounds ? findSubject(this.stage, this.#groups.groups, bounds) : undefined;
  }

  /** The camera with which usdrecord frames the stage when it is given none. */
  defaultCamera(time: number, options: Partial<ImagingOptions> = {}): SceneCamera {
    // USD cannot compute the extent of a volume or of splats, and exporters often leave it out.
    const hasFields = [...this.#groups.groups].some(({ parts }) => parts[0].drawable.geometry.field);
    const drawn = hasFields ? this.#summary.bounds : undefined;
    return frameStage(this.stage, time, withDefaults(options).purposes, drawn ?? undefined);
  }

  dispose(): void {
    this.#index.dispose();
  }
}
