import type { Dictionary, Layer, LayerOffset, Path } from '../../sdf/index.ts';
import type { CompositionError } from '../errors/errors.ts';
import type { Relocates } from '../mapping/relocates.ts';
import { NO_OPINIONS, type PrimOpinion } from './prim-opinion.ts';

export interface LayerStackEntry {
  readonly layer: Layer;
  /** From the layer's time to the stack's, with differences in time codes per second. */
  readonly offset: LayerOffset;
  /** 0 for the root and session layers, 1 for their sublayers, and so on. */
  readonly depth: number;
}

/** A layer with its sublayers and theirs, and on a stage the session layer with its own. Immutable. */
export interface LayerStack {
  readonly rootLayer: Layer;
  readonly sessionLayer: Layer | undefined;
  /** Strongest first. A layer that is included twice is here twice. */
  readonly entries: readonly LayerStackEntry[];
  readonly timeCodesPerSecond: number;
  /** Its own, overridden by those of the layer stacks that refer to it. */
  readonly expressionVariables: Dictionary;
  readonly relocates: Relocates | undefined;
  /** The identifiers of the layers that were left out because they are muted. */
  readonly mutedLayers: ReadonlySet<string>;
  readonly errors: readonly CompositionError[];
}

export function hasLayer(layerStack: LayerStack, layer: Layer): boolean {
  return layerStack.entries.some((entry) => entry.layer === layer);
}

/** The specs at `path`, strongest first, with offsets to the time of `layerStack`. */
export function opinionsAt(layerStack: LayerStack, path: Path): readonly PrimOpinion[] {
  const found: PrimOpinion[] = [];
  for (const { layer, offset } of layerStack.entries) {
    const spec = layer.getPrimAtPath(path);
    if (spec) found.push({ spec, layer, layerStack, offset, nodeIndex: 0 });
  }
  return found.length > 0 ? found : NO_OPINIONS;
}
