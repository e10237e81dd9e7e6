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

/** With more opinions than this, asking each for each child takes longer than sorting all their children once. */
const MOST_ASKED_OPINIONS = 32;

/** `childOpinions` for a parent that thousands of sublayers add to. Clear it when a prim spec comes or goes. */
export class OpinionsByChild {
  #tables = new WeakMap<readonly PrimOpinion[], Map<string, PrimOpinion[]>>();

  find(opinions: readonly PrimOpinion[], name: string): readonly PrimOpinion[] {
    if (opinions.length <= MOST_ASKED_OPINIONS) return childOpinions(opinions, name);
    return (this.#tables.get(opinions) ?? this.#sort(opinions)).get(name) ?? NO_OPINIONS;
  }

  clear(): void {
    this.#tables = new WeakMap();
  }

  #sort(opinions: readonly PrimOpinion[]): Map<string, PrimOpinion[]> {
    const table = new Map<string, PrimOpinion[]>();
    for (const opinion of opinions) {
      for (const child of opinion.spec.children) {
        const found = table.get(child.name) ?? [];
        found.push(withSpec(opinion, child));
        table.set(child.name, found);
      }
    }
    this.#tables.set(opinions, table);
    return table;
  }
}

export function anyHasField(opinions: readonly PrimOpinion[], field: string): boolean {
  return opinions.some(({ spec }) => spec.hasOptionalFields && spec.hasField(field));
}
