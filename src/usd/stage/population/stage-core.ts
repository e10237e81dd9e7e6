import { createMemoryResolver } from '../../ar/index.ts';
import {
  anyHasField,
  COMPOSITION_LIMITS,
  Composer,
  CompositionLimitError,
  type LayerStack,
  MissingLayers,
  type PrimIndex,
  type PrimOpinion,
} from '../../pcp/index.ts';
import { Layer, type LayerChange, Path } from '../../sdf/index.ts';
import type { ClipSet, ClipSite } from '../clips/clip-set.ts';
import { readClipSets } from '../clips/read-clip-sets.ts';
import { builtInSchemas, type SchemaRegistry } from '../definitions/index.ts';
import { LayerStore } from '../inputs/layer-store.ts';
import { StageLoadRules } from '../inputs/load-rules.ts';
import { StagePopulationMask } from '../inputs/population-mask.ts';
import type { Interpolation, StageOptions } from '../inputs/stage-options.ts';
import { ChangeNotices } from './change-notices.ts';
import {
  ACTIVE,
  type ComposedPrim,
  composePrim,
  EXISTS,
  emptyPrim,
  INSTANCE,
  LOADED,
  rootPrim,
} from './composed-prim.ts';
import { type Diagnostic, uniqueDiagnostics } from './diagnostic.ts';
import { Population } from './population.ts';
import { PrimNode } from './prim-node.ts';
import { PROTOTYPE_PREFIX, type Prototype, Prototypes } from './prototypes.ts';

const NONE: readonly never[] = [];

/** A stage's inputs and its tree of prims: what `Stage`, `Prim` and the properties are a view of. */
export class StageCore {
  readonly root: PrimNode = new PrimNode(this, undefined, '', Path.root);
  readonly prototypes: Prototypes = new Prototypes(this);
  readonly notices = new ChangeNotices();
  readonly population: Population = new Population(this);
  readonly layers: LayerStore;
  readonly registry: SchemaRegistry;
  /** The clip sets of the composed prims that author some. */
  readonly clipOwners = new Map<PrimNode, readonly ClipSet[]>();
  readonly clipSites = new WeakMap<ComposedPrim, readonly ClipSite[]>();
  readonly warnings = new Map<PrimNode, Diagnostic[]>();
  /** Rises with each edit, so that what was worked out before it can tell that it is stale. */
  revision = 0;
  /** See `Stage.animatedReads`. */
  animatedReads = 0;
  primCount = 0;
  /** The most prims that it composes. Instance proxies do not count. */
  readonly maxPrims: number = 4_000_000;
  /** Whether composing of the whole stage has ever begun. */
  hasBeenWalked = false;
  interpolation: Interpolation = 'linear';
  mask: StagePopulationMask;
  loadRules: StageLoadRules;
  mutedLayers: ReadonlySet<string> = new Set();
  fallbackTypes: ReadonlyMap<string, readonly string[]> | undefined;
  rootLayer = Layer.createAnonymous();
  sessionLayer = Layer.createAnonymous('session.usda');
  onProgress: StageOptions['onProgress'];
  readonly #variantFallbacks: StageOptions['variantFallbacks'];
  #composer: Composer | undefined;

  constructor(
    readonly options: StageOptions,
    onEdit: (change: LayerChange) => void,
  ) {
    const { load = 'all' } = options;
    this.registry = options.registry ?? builtInSchemas();
    this.mask = options.mask ?? StagePopulationMask.all;
    this.loadRules = typeof load === 'string' ? StageLoadRules[load] : load;
    this.#variantFallbacks = options.variantFallbacks;
    this.layers = new LayerStore(options.resolver ?? createMemoryResolver({}), options, {
      onEdit,
      onArrival: (identifier) => this.population.arrived(identifier),
      onProgress: () => this.reportProgress(),
    });
  }

  get composer(): Composer {
    this.#composer ??= new Composer({
      rootLayer: this.rootLayer,
      sessionLayer: this.sessionLayer,
      layers: this.layers,
      mutedLayers: this.mutedLayers,
      variantFallbacks: this.#variantFallbacks,
      includePayload: (path) => this.loadRules.isLoaded(path),
    });
    return this.#composer;
  }

  /** The layers that hold the stage's metadata, strongest first. */
  get metadataLayers(): Layer[] {
    return this.mutedLayers.has(this.sessionLayer.identifier) ? [this.rootLayer] : [this.sessionLayer, this.rootLayer];
  }

  get metadataOpinions(): PrimOpinion[] {
    const layers = this.metadataLayers;
    return (this.root.composed.index?.opinions ?? NONE).filter(({ layer }) => layers.includes(layer));
  }

  /** The stage's own, then those that the prims composed so far have reached. */
  get layerStacks(): LayerStack[] {
    return this.root.composed.index ? this.composer.layerStacks : [];
  }

  usedLayers(): Layer[] {
    const stacks = new Set<LayerStack>();
    for (const { composed } of this.composeAllArcs())
      for (const node of composed.index?.graph.nodes ?? NONE) stacks.add(node.layerStack);
    const clipSets = [...this.clipOwners.values()].flat();
    const clips = clipSets.flatMap((set) => [...set.declaringLayers, ...set.clips.map(({ identifier }) => identifier)]);
    const layers = [...stacks].flatMap(({ entries }) => entries.map(({ layer }) => layer));
    return [
      ...new Set([
        ...layers,
        ...clips.map((clip) => this.layers.entries.get(clip)).filter((clip) => clip instanceof Layer),
      ]),
    ];
  }

  /** Whether any layer read so far has a spec of this type. It composes nothing. */
  hasSpecOfType(schemaType: string): boolean {
    const typeNames = new Set<string>();
    for (const layer of this.layers.entries.values())
      if (layer instanceof Layer) layer.forEachPrim(({ typeName }) => typeNames.add(typeName));
    return [...typeNames].some((name) =>
      this.registry.getPrimDefinition(name, NONE, this.fallbackTypes).isA(schemaType),
    );
  }

  setMutedLayers(paths: Iterable<string>): void {
    const muted = new Set(Array.from(paths, (path) => this.layers.identify(path, this.rootLayer)));
    if (muted.has(this.rootLayer.identifier))
      throw new Error(`${this.rootLayer.identifier} is the root layer, which cannot be muted.`);
    this.mutedLayers = muted;
  }

  close(): void {
    this.layers.close();
    this.population.stop();
  }

  findNode(path: Path): PrimNode | undefined {
    if (path.kind !== 'prim') return path.isRoot ? this.root : undefined;
    const node = this.findNode(path.parent)?.child(path.name);
    if (node || !path.isRootPrimPath || !path.name.startsWith(PROTOTYPE_PREFIX)) return node;
    if (!this.prototypes.find(path.name)) this.composeAllArcs();
    return this.prototypes.find(path.name);
  }

  /** Composes and lists every prim that can have arcs or clips of its own, each prototype after its source. */
  composeAllArcs(): PrimNode[] {
    this.hasBeenWalked = true;
    const nodes: PrimNode[] = [];
    const stack = [this.root];
    for (let node = stack.pop(); node; node = stack.pop()) {
      nodes.push(node);
      if (node.arclessSize === Infinity) node.pushOwnChildren(stack);
    }
    return nodes;
  }

  reportProgress(): void {
    this.onProgress?.({ ...this.layers.progress, primsComposed: this.primCount });
  }

  /** Starts composition afresh, for when the set of layers has changed. */
  recomposeAll(): void {
    this.#composer = undefined;
    this.notices.batch(() => this.resync(this.root));
  }

  /** Recomposes a subtree. Call it within a batch. */
  resync(node: PrimNode): void {
    this.revision++;
    for (const top of [node, ...this.forget(node).map(({ root }) => root)]) {
      this.population.add(top);
      if (this.notices.listeners.size > 0) this.notices.resynced.add(top.path);
    }
  }

  /** Composes the prim of `node`, which is no instance proxy. */
  compose(node: PrimNode): ComposedPrim {
    const { parent, prototype } = node;
    if (!parent) return this.#composePseudoRoot();
    if (prototype?.root === node) return this.#composePrototype(prototype);
    const above = parent.composed;
    if (!above.index || parent.children.length === 0 || !node.isListed) return emptyPrim(this.registry, 0);
    const index = this.composer.composeChild(above.index, node.name);
    if (index instanceof MissingLayers) return this.#wait(node, index.identifiers);

    // Instances with one key can still differ, so the choice of their source must not depend on what is asked first.
    if (index.isInstanceable && !this.hasBeenWalked) {
      this.composeAllArcs();
      return node.composed;
    }
    let { clipSets } = above;
    if (anyHasField(index.opinions, 'clips')) {
      const missing: string[] = [];
      const own = readClipSets(node, index, this.layers, missing);
      if (missing.length > 0) return this.#wait(node, missing);
      this.clipOwners.set(node, own);
      clipSets = [...own, ...clipSets];
    }
    if (++this.primCount > this.maxPrims) {
      throw new CompositionLimitError(this.rootLayer.identifier, `The stage has more than ${this.maxPrims} prims.`);
    }
    const isLoaded = index.hasPayload ? this.loadRules.isLoaded(index.path) : (above.flags & LOADED) !== 0;
    const composed = composePrim(index, above.flags, isLoaded, clipSets, this);
    if (composed.flags & INSTANCE && !prototype) this.prototypes.join(node, this.instanceKey(node, index));
    return composed;
  }

  /** Composition limits the depth of each prototype, but not of instances within instances. */
  checkDepth(path: Path): void {
    const { primDepth } = COMPOSITION_LIMITS;
    if (path.depth <= primDepth) return;
    const reason = `Instances are nested more than ${primDepth} prims deep below <${path.ancestorAt(1)}>.`;
    throw new CompositionLimitError(this.rootLayer.identifier, reason);
  }

  childNames({ index, flags }: ComposedPrim): readonly string[] {
    if (!index || !(flags & ACTIVE)) return NONE;
    const included = this.mask === StagePopulationMask.all ? 'all' : this.mask.getIncludedChildNames(index.path);
    return included === 'all' ? index.childNames : index.childNames.filter((name) => included.includes(name));
  }

  /** Instances share a prototype if their arcs agree, and also their clips, load rules and mask. */
  instanceKey(node: PrimNode, { instanceKey, path }: PrimIndex): string {
    let key = instanceKey;
    for (const clipSet of this.clipOwners.get(node) ?? NONE) key += `\nclips ${clipSet.key}`;
    if (this.loadRules.rules.size > 0) {
      const rules = [...this.loadRules.relativeTo(path).rules].join(' ');
      if (rules !== '/,all') key += `\nload ${rules}`;
    }
    if (this.mask !== StagePopulationMask.all && !this.mask.includesSubtree(path)) {
      const inside = this.mask.paths.filter((subtree) => subtree.hasPrefix(path));
      key += `\nmask ${inside.map((subtree) => subtree.makeRelative(path))}`;
    }
    return key;
  }

  /** Makes one prim compose again, and leaves its descendants as they are. */
  refresh(node: PrimNode): void {
    if (node.known?.index && node.parent && !node.isPrototype) this.primCount--;
    node.known = undefined;
    this.clipOwners.delete(node);
    this.warnings.delete(node);
    if (node.prototype?.source === node) node.prototype.root.known = undefined;
  }

  /** Makes a subtree compose again, with the prototypes that were composed below its instances. Gives those. */
  forget(top: PrimNode): Prototype[] {
    const orphans: Prototype[] = [];
    const stack = [top];
    for (let node = stack.pop(); node; node = stack.pop()) {
      this.refresh(node);
      const orphan = this.prototypes.leave(node);
      if (orphan) orphans.push(orphan);
      for (const child of node.knownChildren) stack.push(child);
      if (orphan) stack.push(orphan.root);
    }
    for (const orphan of orphans) {
      [orphan.source] = orphan.instances;
      // Edits below an instance refresh only the source's index.
      if (orphan.source) this.refresh(orphan.source);
    }
    return orphans;
  }

  warn(node: PrimNode, diagnostic: Diagnostic): void {
    this.warnings.set(node, uniqueDiagnostics([...(this.warnings.get(node) ?? NONE), diagnostic]));
  }

  #composePseudoRoot(): ComposedPrim {
    const index = this.composer.composePseudoRoot();
    if (index instanceof MissingLayers) return this.#wait(this.root, index.identifiers);
    const entries = this.metadataLayers
      .toReversed()
      .flatMap((layer) => [...(layer.getField('fallbackPrimTypes') ?? NONE)]);
    this.fallbackTypes = new Map(
      entries.flatMap(([name, { type, value }]) => (type === 'token[]' ? [[name, value as string[]]] : [])),
    );
    return rootPrim(this.registry, index);
  }

  #composePrototype({ source }: Prototype): ComposedPrim {
    const index = source?.composed.index;
    return index ? rootPrim(this.registry, index, this.clipOwners.get(source)) : emptyPrim(this.registry, 0);
  }

  #wait(node: PrimNode, identifiers: readonly string[]): ComposedPrim {
    this.population.wait(node, identifiers[0]);
    return emptyPrim(this.registry, EXISTS | ACTIVE);
  }
}
