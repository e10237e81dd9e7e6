import type { Layer, LayerOffset, PrimSpec } from '../sdf/index.ts';
import type { LayerStack } from './layer-stack.ts';

/** One prim spec, and how composition reached it. */
export interface Opinion {
  readonly spec: PrimSpec;
  readonly layer: Layer;
  readonly layerStack: LayerStack;
  /** From the layer's time to the stage's. */
  readonly offset: LayerOffset;
  /** The position of its node in `PrimIndex.nodes`. */
  readonly nodeIndex: number;
}

export const NO_OPINIONS: readonly Opinion[] = [];

/** An opinion about another spec of the same layer. */
export function withSpec({ layer, layerStack, offset, nodeIndex }: Opinion, spec: PrimSpec): Opinion {
  return { spec, layer, layerStack, offset, nodeIndex };
}

/** The opinions about the child `name` in the same layers. */
export function childOpinions(opinions: readonly Opinion[], name: string): readonly Opinion[] {
  let found: Opinion[] | undefined;
  for (let i = 0; i < opinions.length; i++) {
    const spec = opinions[i].spec.child(name);
    if (!spec) continue;
    // A literal has no spare capacity, and most prims have one spec.
    if (found) found.push(withSpec(opinions[i], spec));
    else found = [withSpec(opinions[i], spec)];
  }
  return found ?? NO_OPINIONS;
}

export function anyHasField(opinions: readonly Opinion[], field: string): boolean {
  for (let i = 0; i < opinions.length; i++) {
    const { spec } = opinions[i];
    if (spec.hasOptionalFields && spec.hasField(field)) return true;
  }
  return false;
}
