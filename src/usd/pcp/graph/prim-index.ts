import { Path } from '../../sdf/index.ts';
import type { CompositionError } from '../errors/errors.ts';
import { NO_OPINIONS, type PrimOpinion } from '../layer-stacks/prim-opinion.ts';
import type { MapFunction } from '../mapping/map-function.ts';
import { addChildNames, allowedNames, relocateChildNames } from './child-names.ts';
import type { Descent } from './descent.ts';
import { type Graph, prune } from './graph.ts';
import { composeVariantSelections } from './instancing.ts';
import { copyNodes, type IndexNode, type PrimIndexNode } from './node.ts';

const NO_ERRORS: readonly CompositionError[] = [];

function joinOpinions(stronger: readonly PrimOpinion[], weaker: readonly PrimOpinion[]): readonly PrimOpinion[] {
  if (stronger.length === 0) return weaker;
  return weaker.length === 0 ? stronger : stronger.concat(weaker);
}

/** All the places that a prim takes opinions from. It is a snapshot: after an edit, compose it again. */
export class PrimIndex {
  /** @internal For a prim that does without a graph of its own: the same prim with one, once that was needed. */
  expanded: PrimIndex | undefined = undefined;
  /** @internal */
  protected ownNodes: readonly IndexNode[] | undefined = undefined;
  /** @internal That of `path`. */
  readonly depth: number;

  /** @internal */
  constructor(
    readonly parent: PrimIndex | undefined,
    /** Its path, or only its name: nothing ever asks for the path of most prims. */
    private place: Path | string,
    /** @internal It may have been composed for another prim, and with a `descent` it is an ancestor's. */
    readonly graph: Graph,
    /** @internal The specs of the root node. */
    readonly localSpecs: readonly PrimOpinion[],
    /** @internal If the graph is shared: this prim, or its ancestor, whose arcs other prims have too. */
    readonly anchor: Path | undefined,
    /** @internal */
    readonly descent: Descent | undefined,
    /** The prim stack, strongest first. Prims that share their arcs and have no spec of their own share this array. */
    readonly opinions = joinOpinions(graph.root.isInert ? NO_OPINIONS : localSpecs, (descent ?? graph).opinions),
  ) {
    this.depth = parent ? parent.depth + 1 : 0;
  }

  get path(): Path {
    if (typeof this.place === 'string') this.place = (this.parent?.path ?? Path.root).appendChild(this.place);
    return this.place;
  }

  /** Whether the prim itself has a payload, loaded or not. */
  get hasPayload(): boolean {
    return !this.descent && this.graph.hasPayload;
  }

  /** Whether the prim is marked `instanceable` and has arcs to share. Its descendants then ignore all other opinions. */
  get isInstanceable(): boolean {
    return this.graph.isInstanceable;
  }

  /** Equal for instances of one composer that compose the same descendants; empty for other prims. */
  get instanceKey(): string {
    return this.graph.instanceKey;
  }

  /** What went wrong in this prim's own arcs. Layer stacks have their own errors. */
  get errors(): readonly CompositionError[] {
    return this.descent ? NO_ERRORS : this.graph.errors;
  }

  /** In order. Computed on each call. */
  get childNames(): readonly string[] {
    const { root, isInstanceable } = this.graph;
    const { childNames } = this.descent ?? this.graph;
    if (isInstanceable || root.isInert) return allowedNames(childNames);
    const relocated = root.layerStack.relocates
      ? relocateChildNames(childNames, root.layerStack, this.path)
      : childNames;
    return allowedNames(addChildNames(relocated, this.localSpecs));
  }

  /**
   * Strongest first, with some that have nothing to give and that the tree below `rootNode` leaves out.
   * They are made on first use, so prefer `opinions` in bulk work.
   */
  get nodes(): readonly PrimIndexNode[] {
    return this.indexNodes;
  }

  get rootNode(): PrimIndexNode {
    return this.indexNodes[0];
  }

  /** The variant that is composed for the set, authored or fallback; empty for none. */
  getVariantSelection(variantSet: string): string {
    if (this.descent) return '';
    return (
      this.graph.nodes.find(({ path }) => path.isVariantSelectionPath && path.variantSet === variantSet)?.path.name ??
      ''
    );
  }

  /** The strongest authored selection of each set, with expressions evaluated. */
  getAuthoredVariantSelections(): Map<string, string> {
    return composeVariantSelections(this.opinions);
  }

  /** The same as `nodes[opinion.nodeIndex].mapToRoot`, but cheaper. */
  getMapToStage({ nodeIndex }: Pick<PrimOpinion, 'nodeIndex'>): MapFunction {
    return this.retarget(this.graph.nodes[nodeIndex].mapToRoot);
  }

  /** Where a path that is authored in one of `opinions` lies on the stage; `undefined` if its arc does not reach it. */
  mapPathToStage(opinion: Pick<PrimOpinion, 'nodeIndex'>, path: Path): Path | undefined {
    const stripped = path.stripVariantSelections();
    return opinion.nodeIndex === 0 ? stripped : this.getMapToStage(opinion).mapSourceToTarget(stripped);
  }

  /** @internal A copy of this prim's nodes, for the caller to change. */
  copyNodes(): IndexNode[] {
    const nodes = copyNodes(this.graph.nodes);
    const [root] = nodes;
    root.path = this.path;
    root.specs = this.localSpecs;
    if (!this.anchor) return nodes;
    for (const node of nodes) {
      node.mapToRoot = this.retarget(node.mapToRoot);
      if (node.parent === root) node.mapToParent = this.retarget(node.mapToParent);
    }
    return nodes;
  }

  /** @internal */
  protected get indexNodes(): readonly IndexNode[] {
    const { root, nodes } = this.graph;
    if (this.descent) this.ownNodes ??= this.descendNodes();
    this.ownNodes ??= root.specs === this.localSpecs && root.path === this.path ? nodes : this.copyNodes();
    return this.ownNodes;
  }

  private descendNodes(): IndexNode[] {
    const nodes = this.copyNodes();
    for (const { name } of this.path.prefixes().slice(this.graph.root.path.depth)) {
      for (let i = 1; i < nodes.length; i++) nodes[i].descend(name);
    }
    prune(nodes[0]);
    return nodes;
  }

  private retarget(map: MapFunction): MapFunction {
    const { anchor } = this;
    return anchor ? map.retarget(this.graph.root.path.ancestorAt(anchor.depth), anchor) : map;
  }
}
