import { Path } from '../usd/sdf/index.ts';
import type { Stage } from '../usd/stage/index.ts';
import { frameStage } from './adapters/camera.ts';
import type { GroupHighlight, PickedPrim, PickId, SelectedPrim } from './batch/draw-group.ts';
import type { ImagingOptions, SceneBatch, SceneCamera } from './batch/scene-batch.ts';
import { applyStageChange } from './scene/apply-stage-change.ts';
import { computeHighlights } from './scene/highlight.ts';
import { describeInstance } from './scene/resolve-pick.ts';
import { SceneGraph } from './scene/scene-graph.ts';
import { CONTENT, VISIBILITY } from './scene/scene-node.ts';
import { makeEmptyBatch, takeBatch } from './scene/take-batch.ts';

/** usdrecord's. */
const DEFAULT_OPTIONS: ImagingOptions = { refineLevel: 0, purposes: ['default', 'proxy'], drawModes: true };

/** How long the caller waits for a turn, in milliseconds. */
const SLICE = 25;
/** A long update shows what it has after this long, and then at doubling intervals: what is sent apart is not merged. */
const FIRST_PREVIEW = 1000;

/** If subdivision would store more triangles than this for the whole scene, all of it drops a level. */
const MAX_REFINED_TRIANGLES = 24_000_000;

function withDefaults(options: Partial<ImagingOptions>): ImagingOptions {
  const { refineLevel = DEFAULT_OPTIONS.refineLevel, purposes = DEFAULT_OPTIONS.purposes } = options;
  const { drawModes = DEFAULT_OPTIONS.drawModes, unloadedBounds = false } = options;
  return { refineLevel: Math.min(Math.max(Math.floor(refineLevel) || 0, 0), 3), purposes, drawModes, unloadedBounds };
}

/** Turns a stage into batches of changes for a renderer. It follows the stage's edits until it is disposed. */
export class SceneDelegate {
  readonly #graph: SceneGraph;
  readonly #stopListening: () => void;
  #askedLevel = 0;
  #summary: Pick<SceneBatch, 'bounds' | 'statistics'> = {
    bounds: null,
    statistics: { meshes: 0, triangles: 0, trianglesByLevel: [0, 0, 0, 0], groups: 0 },
  };

  constructor(stage: Stage) {
    this.#graph = new SceneGraph(stage, withDefaults({}));
    this.#stopListening = stage.onChange((change) => applyStageChange(this.#graph, change));
  }

  /**
   * Brings the drawn scene to `time` (NaN for the default time), a slice of work a batch. The last is `complete`.
   * It is safe to stop between batches: the next update does what is left. Run one update at a time.
   * Options left out are usdrecord's: level 0, default and proxy purposes, draw modes on.
   */
  async *update(time: number, options: Partial<ImagingOptions> = {}): AsyncGenerator<SceneBatch, void> {
    const graph = this.#graph;
    if (!Number.isNaN(time)) await graph.stage.prefetch(time);
    this.#askFor(withDefaults(options));
    this.#setTime(time);
    const start = performance.now();
    for (let preview = FIRST_PREVIEW; ; ) {
      graph.materials.refresh(time);
      const isDone = graph.work(performance.now() + SLICE);
      if (this.#isTooFine()) {
        this.#coarsen();
      } else if (!isDone) {
        const isPreviewDue = performance.now() - start > preview;
        if (isPreviewDue) preview = (performance.now() - start) * 2;
        yield isPreviewDue ? this.#takeBatch(false) : makeEmptyBatch(time, this.#summary);
      } else if (graph.lightsAndCameras.updateLinks()) {
        graph.clear();
      } else if (graph.assets.isPending) {
        yield this.#takeBatch(false);
        await graph.assets.settle();
      } else {
        yield this.#takeBatch(true);
        return;
      }
    }
  }

  resolvePick({ group, part, instance }: PickId): PickedPrim | undefined {
    const node = this.#graph.groups.all.get(group)?.parts[part]?.node;
    return node && instance < node.scope.layout.count ? describeInstance(node, instance, this.#graph.time) : undefined;
  }

  /** What to highlight for a selection. Ask again after a batch that adds groups or has an `instanceCount`. */
  highlight(selection: readonly SelectedPrim[]): GroupHighlight[] {
    return computeHighlights(this.#graph.world, selection);
  }

  /** The camera with which usdrecord frames the stage when it is given none. */
  defaultCamera(time: number, options: Partial<ImagingOptions> = {}): SceneCamera {
    return frameStage(this.#graph.stage, time, withDefaults(options).purposes);
  }

  dispose(): void {
    this.#stopListening();
  }

  #takeBatch(complete: boolean): SceneBatch {
    const batch = takeBatch(this.#graph, complete);
    this.#summary = { bounds: batch.bounds, statistics: batch.statistics };
    return batch;
  }

  #setTime(time: number): void {
    const graph = this.#graph;
    // An attribute with one time sample does not count as varying, yet has another value at the default time.
    if (Number.isNaN(time) !== Number.isNaN(graph.time)) {
      graph.materials.invalidate(Path.root, true);
      graph.clear();
    }
    graph.setTime(time);
  }

  /** A level that had to be lowered stays so until another is asked for. */
  #askFor(options: ImagingOptions): void {
    const isSameLevel = options.refineLevel === this.#askedLevel;
    this.#askedLevel = options.refineLevel;
    if (!isSameLevel) this.#graph.diagnostics.set(this, undefined);
    this.#setOptions(isSameLevel ? { ...options, refineLevel: this.#graph.options.refineLevel } : options);
  }

  #isTooFine(): boolean {
    const { options, groups } = this.#graph;
    return options.refineLevel > 0 && groups.countStoredTriangles() > MAX_REFINED_TRIANGLES;
  }

  #coarsen(): void {
    const graph = this.#graph;
    const refineLevel = graph.options.refineLevel - 1;
    const limit = MAX_REFINED_TRIANGLES.toLocaleString('en');
    const message = `The scene is subdivided to level ${refineLevel} only, to stay within ${limit} triangles.`;
    graph.diagnostics.set(this, [{ code: 'limit', severity: 'note', path: '/', message }]);
    this.#setOptions({ ...graph.options, refineLevel });
    // The finer shapes must go at once, or they would count against the coarser level too.
    graph.clear();
  }

  #setOptions(options: ImagingOptions): void {
    const graph = this.#graph;
    const before = graph.options;
    graph.options = options;
    if (options.drawModes !== before.drawModes || options.unloadedBounds !== before.unloadedBounds) graph.clear();
    const stale =
      (options.refineLevel === before.refineLevel ? 0 : CONTENT) |
      (options.purposes.join() === before.purposes.join() ? 0 : VISIBILITY);
    if (stale & CONTENT) graph.contents.forgetGeometry();
    if (stale) for (const scope of graph.scopes) scope.root?.walk((node) => graph.mark(node, stale));
  }
}
