import type { PrimIndex, PrimIndexNode, PrimOpinion } from '../../pcp/index.ts';
import type { Layer, LayerOffset, Spec } from '../../sdf/index.ts';

/** One spec that contributes to a prim or a property. */
export class Opinion<Contribution extends Spec> {
  readonly layer: Layer;
  /** From the layer's time to the stage's. */
  readonly offset: LayerOffset;
  readonly #index: PrimIndex;
  readonly #nodeIndex: number;

  /** @internal */
  constructor(
    readonly spec: Contribution,
    index: PrimIndex,
    { offset, nodeIndex }: Pick<PrimOpinion, 'offset' | 'nodeIndex'>,
  ) {
    this.layer = spec.layer;
    this.offset = offset;
    this.#index = index;
    this.#nodeIndex = nodeIndex;
  }

  /** Tells the arc. */
  get node(): PrimIndexNode {
    return this.#index.nodes[this.#nodeIndex];
  }
}
