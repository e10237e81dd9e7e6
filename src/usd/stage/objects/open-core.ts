import { Layer } from '../../sdf/index.ts';
import { ChangeTracker } from '../changes/change-tracker.ts';
import type { StageOptions } from '../inputs/stage-options.ts';
import { StageCore } from '../population/stage-core.ts';

function createCore(options: StageOptions): StageCore {
  const core: StageCore = new StageCore(options, (change) => new ChangeTracker(core).layerChanged(change));
  return core;
}

export async function openCore(root: string | Layer, options: StageOptions): Promise<StageCore> {
  const { signal } = options;
  signal?.throwIfAborted();
  const core = createCore(options);
  const { layers } = core;
  const fetch = async (layer: string | Layer) =>
    layer instanceof Layer ? layer : orThrow(await layers.fetch(layers.resolver.identify(layer)));
  const cancel = () => core.close();
  signal?.addEventListener('abort', cancel);
  core.onProgress = options.onProgress;
  try {
    const [rootLayer, sessionLayer] = await Promise.all([
      fetch(root),
      fetch(options.sessionLayer ?? core.sessionLayer),
    ]);
    start(core, rootLayer, sessionLayer, options);
    await core.population.settle();
    signal?.throwIfAborted();
    return core;
  } catch (error) {
    core.close();
    throw signal?.aborted ? signal.reason : error;
  } finally {
    signal?.removeEventListener('abort', cancel);
    core.onProgress = undefined;
  }
}

export function openCoreSync(root: string | Layer, options: StageOptions): StageCore {
  const core = createCore(options);
  const { layers } = core;
  const find = (layer: string | Layer) => {
    if (layer instanceof Layer) return layer;
    return orThrow(
      layers.find(layers.resolver.identify(layer)) ??
        new Error(`${layer} cannot be read without waiting: use Stage.open.`),
    );
  };
  try {
    start(core, find(root), find(options.sessionLayer ?? core.sessionLayer), options);
    return core;
  } catch (error) {
    core.close();
    throw error;
  }
}

function start(core: StageCore, rootLayer: Layer, sessionLayer: Layer, options: StageOptions): void {
  for (const layer of options.openLayers ?? []) core.layers.add(layer);
  core.rootLayer = core.layers.add(rootLayer);
  core.sessionLayer = core.layers.add(sessionLayer);
  core.setMutedLayers(options.mutedLayers ?? []);
  core.population.add(core.root);
}

function orThrow(layer: Layer | Error): Layer {
  if (layer instanceof Error) throw layer;
  return layer;
}
