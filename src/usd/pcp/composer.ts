import { type Layer, Path } from '../sdf/index.ts';
import { arcSignature, hasArcs } from './arc-signature.ts';
import { buildLayerStack } from './build-layer-stack.ts';
import { Dependencies } from './dependencies.ts';
import { Descent } from './descent.ts';
import { CompositionLimitError } from './errors.ts';
import { Graph } from './graph.ts';
import { GrowthGuard } from './growth-guard.ts';
import { type IndexInputs, IndexJob } from './indexing/index-job.ts';
import { Indexer } from './indexing/indexer.ts';
import { type LayerProvider, MissingLayers } from './layer-provider.ts';
import { hasLayer, type LayerStack, opinionsAt } from './layer-stack.ts';
import { LayerStackCache } from './layer-stack-cache.ts';
import { COMPOSITION_LIMITS } from './limits.ts';
import { IndexNode, type Site } from './node.ts';
import { childOpinions, NO_OPINIONS, type Opinion } from './opinion.ts';
import { PrimIndex } from './prim-index.ts';
import { SharedGraphs } from './shared-graphs.ts';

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

/**
 * Makes prim indexes, each from its parent's. It is synchronous: where it lacks layers it names them, and can be asked
 * again once they are there. It does not keep the indexes. Past `COMPOSITION_LIMITS` it throws.
 */
export class Composer {
  private readonly inputs: IndexInputs;
  private readonly shared: SharedGraphs;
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
    this.shared = new SharedGraphs(this.inputs);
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
    return new PrimIndex(
      undefined,
      Path.root,
      new Graph(new IndexNode(stack, Path.root, specs, 0)),
      specs,
      undefined,
      undefined,
    );
  }

  /** `name` is normally one of the parent's `childNames`. Prims with equal arcs lack the same `MissingLayers` object. */
  composeChild(parent: PrimIndex, name: string): PrimIndex | MissingLayers {
    const path = parent.path.appendChild(name);
    const { graph } = parent;
    const { layerStack } = graph.root;
    if (path.depth > COMPOSITION_LIMITS.primDepth) {
      const reason = `Prims are nested more than ${COMPOSITION_LIMITS.primDepth} deep below <${path.ancestorAt(1)}>.`;
      throw new CompositionLimitError(layerStack.rootLayer.identifier, reason);
    }
    const specs = childOpinions(parent.localSpecs, name);
    if (graph.isPlain) {
      return hasArcs(specs)
        ? this.composeShared(parent, path, specs, path)
        : this.finish(parent, path, graph, specs, undefined);
    }
    // Only what arcs bring in can outgrow the files.
    return (
      this.growth.admitPrim(layerStack) ?? this.descend(parent, path, specs) ?? this.composeGraph(parent, path, specs)
    );
  }

  /**
   * The paths on the stage that take opinions from a prim or property of `layer`, among the prims composed so far.
   * With `includeDescendants`, also the prims whose arcs lead below `path`: for edits that change what composes.
   * Some of the paths may have no prim.
   */
  findDependents(layer: Layer, path: Path, includeDescendants = false): Path[] {
    const plain = path.stripVariantSelections();
    const found = this.dependencies.find(layer, plain, includeDescendants);
    if (this.rootStack && hasLayer(this.rootStack, layer)) found.add(plain);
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
    this.dependencies.expectChanges();
    if (path.isRoot) {
      this.inputs.layerStacks.forget(layer);
      if (dependents.includes(Path.root)) this.rootStack = undefined;
    }
    return dependents;
  }

  /** The short way, for a prim that adds no arcs to those of its ancestors. */
  private descend(parent: PrimIndex, path: Path, specs: readonly Opinion[]): PrimIndex | undefined {
    const { graph, anchor } = parent;
    if (!graph.passesDown || (!graph.root.isInert && hasArcs(specs))) return undefined;
    const above = parent.descent ?? graph;
    const descent = anchor ? this.shared.descend(above, path.name) : Descent.from(above.opinions, path.name);
    if (!descent) return undefined;
    this.dependencies.forget(path);
    return new PrimIndex(parent, path, graph, specs, anchor, descent);
  }

  /** Gives the prim a graph, and first those of its ancestors that have done without. */
  private composeGraph(parent: PrimIndex, path: Path, specs: readonly Opinion[]): PrimIndex | MissingLayers {
    if (parent.descent && parent.parent) {
      const expanded = parent.expanded ?? this.composeGraph(parent.parent, parent.path, parent.localSpecs);
      if (expanded instanceof MissingLayers) return expanded;
      parent.expanded = expanded;
      return this.composeGraph(expanded, path, specs);
    }
    return this.composeShared(parent, path, specs, parent.graph.isPlain ? path : parent.anchor);
  }

  private composeShared(
    parent: PrimIndex,
    path: Path,
    specs: readonly Opinion[],
    anchor: Path | undefined,
  ): PrimIndex | MissingLayers {
    const { graph } = parent;
    const signature = anchor && arcSignature(graph.isInstanceable || graph.root.isInert ? NO_OPINIONS : specs);
    if (!anchor || signature === undefined)
      return this.finish(parent, path, this.compose(this.startJob(parent, path), parent), specs, undefined);

    const scope = anchor === path ? path.depth : graph;
    const key = anchor === path ? signature : signature ? `${path.name} ${signature}` : path.name;
    const known = this.shared.find(scope, key, anchor);
    if (known) return this.finish(parent, path, known, specs, anchor);
    const job = this.startJob(parent, path);
    const result = this.compose(job, parent);
    return this.finish(
      parent,
      path,
      result,
      specs,
      this.shared.offer(scope, key, anchor, job, result) ? anchor : undefined,
    );
  }

  private startJob(parent: PrimIndex, path: Path): IndexJob {
    const { root, nodes } = parent.graph;
    return new IndexJob(this.inputs, root.layerStack, parent, path, nodes.length);
  }

  private compose(job: IndexJob, parent: PrimIndex): Graph | MissingLayers {
    const indexer = new Indexer(job, parent.copyNodes());
    indexer.descend(job.path.name, parent.isInstanceable);
    if (job.missing.length > 0) return new MissingLayers([...new Set(job.missing)]);
    const newSites: Site[] = job.otherSites;
    for (let i = parent.graph.nodes.length; i < indexer.nodes.length; i++) {
      const node = indexer.nodes[i];
      // A variant's site is its parent's, once the selections are stripped.
      if (node.arcType !== 'variant')
        newSites.push({ layerStack: node.layerStack, path: node.path.stripVariantSelections() });
    }
    return new Graph(indexer.root, indexer.hasPayload, job.errors, newSites);
  }

  private finish(
    parent: PrimIndex,
    path: Path,
    result: Graph | MissingLayers,
    specs: readonly Opinion[],
    anchor: Path | undefined,
  ): PrimIndex | MissingLayers {
    if (result instanceof MissingLayers) return result;
    this.dependencies.record(path, result.newSites);
    return new PrimIndex(parent, path, result, specs, anchor, undefined);
  }
}
