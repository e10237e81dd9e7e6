import { Layer, Path } from '../sdf/index.ts';
import type { Stage } from '../stage/index.ts';

let shared: StageCache | undefined;

/** Keeps open stages, so that different parts of a program can share them. */
export class StageCache implements Iterable<Stage> {
  private readonly stages = new Set<Stage>();
  private readonly sessionLayers = new Map<string, Layer>();

  /** The cache that the whole program shares. */
  static get(): StageCache {
    shared ??= new StageCache();
    return shared;
  }

  get size(): number {
    return this.stages.size;
  }

  [Symbol.iterator](): Iterator<Stage> {
    return this.stages.values();
  }

  insert(stage: Stage): void {
    this.stages.add(stage);
  }

  /** The stages with a root layer, or a root layer's identifier, and if one is given, with that session layer. */
  findAllMatching(root: Layer | string, sessionLayer?: Layer): Stage[] {
    const hasRoot = ({ rootLayer }: Stage) => rootLayer === root || rootLayer.identifier === root;
    return [...this.stages].filter((stage) => hasRoot(stage) && (!sessionLayer || stage.sessionLayer === sessionLayer));
  }

  findOneMatching(root: Layer | string, sessionLayer?: Layer): Stage | undefined {
    return this.findAllMatching(root, sessionLayer)[0];
  }

  /** Forgets a stage, which stays open. False if it was not here. */
  erase(stage: Stage): boolean {
    return this.stages.delete(stage);
  }

  clear(): void {
    this.stages.clear();
    this.sessionLayers.clear();
  }

  /** A session layer that selects variants on a root prim. The same selections, in any order, give the same layer. */
  getSessionLayerForVariantSelections(
    modelName: string,
    selections: Iterable<readonly [variantSet: string, variant: string]>,
  ): Layer {
    const chosen = new Map(selections);
    const key = JSON.stringify([modelName, [...chosen].sort()]);
    const known = this.sessionLayers.get(key);
    if (known) return known;
    const layer = Layer.createAnonymous('variants');
    if (chosen.size > 0) layer.ensurePrim(Path.root.appendChild(modelName)).setField('variantSelection', chosen);
    this.sessionLayers.set(key, layer);
    return layer;
  }
}
