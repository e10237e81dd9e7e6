import { type Layer, Path } from '../../sdf/index.ts';
import { CompositionLimitError } from '../errors/errors.ts';
import { COMPOSITION_LIMITS } from '../errors/limits.ts';
import { hasArcs } from '../graph/arc-signature.ts';
import { Descent } from '../graph/descent.ts';
import { Graph } from '../graph/graph.ts';
import { IndexNode } from '../graph/node.ts';
import { PrimIndex } from '../graph/prim-index.ts';
import { composeGraph } from '../indexing/compose-graph.ts';
import { type IndexInputs, IndexJob } from '../indexing/index-job.ts';
import { buildLayerStack } from '../layer-stacks/build-layer-stack.ts';
import { type LayerProvider, MissingLayers } from '../layer-stacks/layer-provider.ts';
import { hasLayer, type LayerStack, opinionsAt } from '../layer-stacks/layer-stack.ts';
import { LayerStackCache } from '../layer-stacks/layer-stack-cache.ts';
import { OpinionsByChild, type PrimOpinion } from '../layer-stacks/prim-opinion.ts';
import { BorrowedInstance, InstanceCandidate, NestedInstances } from '../sharing/nested-instances.ts';
import { SharedGraphs } from '../sharing/shared-graphs.ts';
import { ArclessSubtrees } from './arcless-subtrees.ts';
import { Dependencies } from './dependencies.ts';
import { GrowthGuard } from './growth-guard.ts';

export interface ComposerOptions {
  rootLayer: Layer;
  sessionLayer?: Layer;
  layers: LayerProvider;
  /** Identifiers. To change them, make a new composer. */
  mutedLayers?: ReadonlySet<string>;
  /** For each variant set, the variants to try in turn where none is selected. */
  variantFallbacks?: ReadonlyMap<string, readonly string[]>;
  /** Whether to load the payloads of a prim; all by default. Asked on every composing, so its answers may change. */
  includePayload?(path: Path): boolean;
}

function tooDeep(path: Path, { rootLayer }: LayerStack): Error {
  const reason = `Prims are nested more than ${COMPOSITION_LIMITS.primDepth} deep below <${path.ancestorAt(1)}>.`;
  return new CompositionLimitError(rootLayer.identifier, reason);
}

/**
 * Makes prim indexes, each from its parent's. It is synchronous: where it lacks layers it names them, and can be asked
 * again once they are there. It does not keep the indexes. Past `COMPOSITION_LIMITS` it throws.
 */
export class Composer {
  readonly arclessSubtrees = new ArclessSubtrees();
  private readonly inputs: IndexInputs;
  private readonly opinionsByChild = new OpinionsByChild();
  private readonly shared = new SharedGraphs();
  private readonly nestedInstances = new NestedInstances((index) => this.expand(index));
  private readonly growth: GrowthGuard;
  private readonly dependencies = new Dependencies();
  private rootStack: LayerStack | undefined;

  constructor(private readonly options: ComposerOptions) {
    const layerStacks = new LayerStackCache(options.layers, options.mutedLayers ?? new Set());
    const includePayload = (path: Path) => {
      const included = options.includePayload?.(path) ?? true;
      this.growth.followsPayloads &&= included;
      return included;
    };
    this.inputs = { layerStacks, variantFallbacks: options.variantFallbacks ?? new Map(), includePayload };
    this.growth = new GrowthGuard(layerStacks);
  }

  /** The stage's own layers. They are known once `composePseudoRoot` has given an index. */
  get layerStack(): LayerStack {
    if (!this.rootStack) throw new Error('The root layer stack is not composed yet.');
    return this.rootStack;
  }

  /** The stage's own, and then those that the prims composed so far have reached. */
  get layerStacks(): LayerStack[] {
    return [...new Set([this.layerStack, ...this.dependencies.layerStacks()])];
  }

  composePseudoRoot(): PrimIndex | MissingLayers {
    const { rootLayer, sessionLayer } = this.options;
    const layers = this.inputs.layerStacks;
    const stack =
      this.rootStack ??
      buildLayerStack({ rootLayer, sessionLayer, overrides: new Map(), layers, mutedLayers: layers.mutedLayers });
    if (stack instanceof MissingLayers) return stack;
    this.rootStack = stack;
    const specs = opinionsAt(stack, Path.root);
    const graph = new Graph(new IndexNode(stack, Path.root, specs, 0));
    return new PrimIndex(undefined, Path.root, graph, specs, undefined, undefined);
  }

  /** `name` is normally one of the parent's `childNames`. Prims with equal arcs lack the same `MissingLayers` object. */
  composeChild(parent: PrimIndex, name: string): PrimIndex | MissingLayers {
    const { graph } = parent;
    const { layerStack } = graph.root;
    if (parent.depth >= COMPOSITION_LIMITS.primDepth) throw tooDeep(parent.path, layerStack);
    const specs = this.opinionsByChild.find(parent.localSpecs, name);
    if (graph.isLocalOnly && !hasArcs(specs))
      return this.record(new PrimIndex(parent, name, graph, specs, undefined, undefined));
    if (graph.isLocalOnly) return this.composeWithGraph(parent, parent.path.appendChild(name), specs, false);
    // Only what arcs bring in can outgrow the files.
    return (
      this.growth.admitPrim(layerStack) ??
      this.descend(parent, name, specs) ??
      this.composeWithGraph(parent, parent.path.appendChild(name), specs, true)
    );
  }

  /**
   * The paths on the stage that take opinions from a prim or property of `layer`, among the prims composed so far.
   * With `includeDescendants`, also the prims whose arcs lead below `path`: for edits that change what composes.
   * Some of the paths may have no prim.
   */
  findDependents(layer: Layer, path: Path, includeDescendants = false): Path[] {
    const stripped = path.stripVariantSelections();
    const found = this.dependencies.find(layer, stripped, includeDescendants);
    if (this.rootStack && hasLayer(this.rootStack, layer)) found.add(stripped);
    return [...found];
  }

  /**
   * Call this when a prim spec came or went at `path`, or changed its arcs, selections, order or `instanceable`; and
   * with `/` when the layer's sublayers, relocates, rates, variables or default prim changed. Gives the prims to
   * compose again, with all below them.
   */
  invalidate(layer: Layer, path: Path): Path[] {
    const dependents = this.findDependents(layer, path, true);
    this.shared.clear();
    this.opinionsByChild.clear();
    this.arclessSubtrees.clear();
    this.nestedInstances.clear();
    this.dependencies.expectChanges();
    if (path.isRoot) {
      this.inputs.layerStacks.forget(layer);
      if (dependents.includes(Path.root)) this.rootStack = undefined;
    }
    return dependents;
  }

  /** The short way, for a prim that adds no arcs to those of its ancestors. */
  private descend(parent: PrimIndex, name: string, specs: readonly PrimOpinion[]): PrimIndex | undefined {
    const { graph, anchor } = parent;
    if (!graph.passesDown || (!graph.root.isInert && hasArcs(specs))) return undefined;
    const above = parent.descent ?? graph;
    const descent = anchor ? this.shared.descend(above, name) : Descent.from(above.opinions, name);
    if (!descent) return undefined;
    const index = new PrimIndex(parent, name, graph, specs, anchor, descent);
    this.dependencies.forget(index);
    return index;
  }

  /** The same prim, with a graph that was composed for it or for a prim with the same ancestral arcs. */
  private expand(index: PrimIndex): PrimIndex | MissingLayers {
    const { parent, path, localSpecs } = index;
    if (!parent || !(index.descent || index instanceof BorrowedInstance)) return index;
    const expanded = index.expanded ?? this.composeWithGraph(parent, path, localSpecs, false);
    if (!(expanded instanceof MissingLayers)) index.expanded = expanded;
    return expanded;
  }

  /** Takes the graph of a prim that composes alike, or else composes one. */
  private composeWithGraph(
    parent: PrimIndex,
    path: Path,
    specs: readonly PrimOpinion[],
    mayBorrow: boolean,
  ): PrimIndex | MissingLayers {
    const base = this.expand(parent);
    if (base instanceof MissingLayers) return base;
    const indexFor = (graph: Graph | MissingLayers, anchor?: Path) =>
      graph instanceof MissingLayers ? graph : this.record(new PrimIndex(base, path, graph, specs, anchor, undefined));

    const slot = this.shared.findSlot(base, path, specs);
    const known = slot && this.shared.find(slot);
    if (known) return indexFor(known, slot.anchor);
    const candidate = mayBorrow ? InstanceCandidate.create(parent, base.graph, path, specs) : undefined;
    const borrowed = candidate && this.nestedInstances.find(candidate);
    if (borrowed) return borrowed instanceof MissingLayers ? borrowed : this.record(borrowed);

    const job = new IndexJob(this.inputs, base.graph.root.layerStack, base, path, base.graph.nodes.length);
    const graph = composeGraph(job, base.copyNodes());
    const index = indexFor(graph, slot && this.shared.offer(slot, job, graph) ? slot.anchor : undefined);
    if (candidate) this.nestedInstances.offer(candidate, job, index);
    return index;
  }

  private record(index: PrimIndex): PrimIndex {
    this.dependencies.record(index, index.graph.newSites);
    return index;
  }
}
