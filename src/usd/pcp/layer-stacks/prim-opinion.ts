import type { Layer, LayerOffset, PrimSpec } from '../../sdf/index.ts';
import type { LayerStack } from './layer-stack.ts';

/** One prim spec, and how composition reached it. */
export interface PrimOpinion {
  readonly spec: PrimSpec;
  readonly layer: Layer;
  readonly layerStack: LayerStack;
  /** From the layer's time to the stage's. */
  readonly offset: LayerOffset;
  /** The position of its node in `PrimIndex.nodes`. */
  readonly nodeIndex: number;
}

export const NO_OPINIONS: readonly PrimOpinion[] = [];

/** An opinion about another spec of the same layer. */
export function withSpec({ layer, layerStack, offset, nodeIndex }: PrimOpinion, spec: PrimSpec): PrimOpinion {
  return { spec, layer, layerStack, offset, nodeIndex };
}

/** The opinions about the child `name` in the same layers. */
export function childOpinions(opinions: readonly PrimOpinion[], name: string): readonly PrimOpinion[] {
  let found: PrimOpinion[] | undefined;
  for (let i = 0; i < opinions.length; i++) {
    const spec = opinions[i].spec.child(name);
    if (!spec) continue;
    // A literal has no spare capacity, and most prims have one spec.
    if (found) found.push(withSpec(opinions[i], spec));
    else found = [withSpec(opinions[i], spec)];
  }
  return found ?? NO_OPINIONS;
}

export function anyHasField(opinions: readonly PrimOpinion[], field: string): boolean {
  return opinions.some(({ spec }) => spec.hasOptionalFields && spec.hasField(field));
}
