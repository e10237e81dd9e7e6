import { evaluateStringExpression, isExpression, type LayerStack } from '../../pcp/index.ts';
import { AssetPath, type Layer, type Path } from '../../sdf/index.ts';
import { type ClipSite, findClipSites } from '../clips/clip-set.ts';
import { type ComposedPrim, EXISTS, INSTANCE } from './composed-prim.ts';
import type { Diagnostic } from './diagnostic.ts';
import type { Prototype } from './prototypes.ts';
import type { StageCore } from './stage-core.ts';

const NONE: readonly never[] = [];
/** Up to this many children, a scan costs less than a map. */
const SCAN_LIMIT = 8;

/**
 * The stage's record of one path. It composes its prim and lists its children when they are first asked for.
 * It outlives edits, which only make it forget, so that the `Prim` in front of it stays the same object.
 */
export class PrimNode {
  /** The `Prim` in front of it, once one is asked for. */
  prim: unknown = undefined;
  /** For an instance, what it shares. For the root of a prototype, that prototype. */
  prototype: Prototype | undefined = undefined;
  /** What is known of the prim, without composing it. */
  known: ComposedPrim | undefined = undefined;
  /** The children as last listed, which may be out of date. */
  knownChildren: readonly PrimNode[] = NONE;
  /** False once the parent no longer lists it. */
  isListed = true;
  /** The prim whose children `knownChildren` are. */
  private listedFor: ComposedPrim | undefined = undefined;
  private byName: Map<string, PrimNode> | undefined = undefined;
  private knownPath: Path | undefined = undefined;
  private source: PrimNode | undefined = undefined;
  private sourceRevision = -1;

  constructor(
    readonly core: StageCore,
    readonly parent: PrimNode | undefined,
    readonly name: string,
    path?: Path,
  ) {
    this.knownPath = path;
  }

  get path(): Path {
    this.knownPath ??= (this.parent ?? this).path.appendChild(this.name);
    return this.knownPath;
  }

  get composed(): ComposedPrim {
    if (this.known) return this.known;
    const source = this.inPrototype;
    if (source) return source.composed;
    const composed = this.core.compose(this);
    // Nothing tells a prim that is gone when it comes back, so it asks each time.
    if (composed.flags & EXISTS) this.known = composed;
    return composed;
  }

  get isPrototype(): boolean {
    return this.prototype?.root === this;
  }

  /** For an instance proxy, the node that it stands for. */
  get inPrototype(): PrimNode | undefined {
    const { parent, core } = this;
    if (this.known || !parent || this.isPrototype) return undefined;
    if (this.sourceRevision !== core.revision) {
      const owner = parent.childSource;
      this.source = owner === parent ? undefined : owner.child(this.name);
      this.sourceRevision = core.revision;
    }
    return this.source;
  }

  /** For an instance or a proxy of one, what it shares. */
  get sharedPrototype(): Prototype | undefined {
    return this.composed.flags & INSTANCE ? (this.inPrototype ?? this).prototype : undefined;
  }

  /** About how many descendants it has. Infinite unless they are known, without composing them, to have no arcs or clips. */
  get arclessSize(): number {
    const { index } = this.composed;
    return index ? this.core.composer.arclessSubtrees.measure(index) : Infinity;
  }

  /**
   * A list that starts with a spec. Prims whose lists have identical items have the same values and descendants, as
   * copies of one asset do. Nothing where more than the arcs of ancestors has a say.
   */
  get contentKey(): unknown[] | undefined {
    const { index, opinions, clipSets, flags } = this.composed;
    const isBrought = index?.descent && opinions.length > 0 && opinions[0].nodeIndex > 0 && clipSets.length === 0;
    if (!isBrought || this.arclessSize === Infinity || !this.core.mask.includesSubtree(index.path)) return undefined;
    const key: unknown[] = [];
    // Where an arc leads decides which targets it can map.
    for (const { spec, layerStack, offset, nodeIndex } of opinions)
      key.push(spec, layerStack, offset.offset, offset.scale, index.graph.nodes[nodeIndex].path);
    key.push(flags);
    return key;
  }

  /** Every child, whatever its flags. Those of an instance are proxies. */
  get children(): readonly PrimNode[] {
    return this.hasCurrentChildren ? this.knownChildren : this.listChildren();
  }

  get hasCurrentChildren(): boolean {
    const { known } = this;
    return known !== undefined && known === this.listedFor && !(known.flags & INSTANCE);
  }

  /** Call it after a refresh that is known to leave the children as they were listed. */
  keepChildren(): void {
    this.listedFor = this.composed;
  }

  private listChildren(): readonly PrimNode[] {
    const owner = this.childSource;
    const { composed } = owner;
    if (this.listedFor !== composed) {
      if (owner !== this) this.core.checkDepth(this.path);
      const names = owner === this ? this.core.childNames(composed) : owner.children.map(({ name }) => name);
      if (this.knownChildren.length > 0 || this.byName) this.listAgain(names);
      else if (names.length > 0) this.knownChildren = names.map((name) => new PrimNode(this.core, this, name));
      this.listedFor = composed;
    }
    return this.knownChildren;
  }

  get clipSites(): readonly ClipSite[] {
    const { composed } = this;
    if (!composed.index || composed.clipSets.length === 0) return NONE;
    const sites = this.core.clipSites.get(composed) ?? findClipSites(composed.index, composed.clipSets);
    this.core.clipSites.set(composed, sites);
    return sites;
  }

  child(name: string): PrimNode | undefined {
    return this.children.length > 0 ? this.knownChild(name) : undefined;
  }

  /** Looks among the children as last listed. */
  knownChild(name: string): PrimNode | undefined {
    const { knownChildren } = this;
    if (!this.byName && knownChildren.length <= SCAN_LIMIT) return knownChildren.find((child) => child.name === name);
    const child = this.indexChildren().get(name);
    return child?.isListed ? child : undefined;
  }

  /**
   * Pushes what is composed below this prim: its children, or the prototype that it is the source of. The last child
   * pops first, as in OpenUSD, so that a prototype gets the same source there and here.
   */
  pushOwnChildren(stack: PrimNode[]): void {
    const prototype = this.sharedPrototype;
    if (prototype?.source === this) stack.push(prototype.root);
    const children = prototype ? NONE : this.children;
    for (let i = 0; i < children.length; i++) stack.push(children[i]);
  }

  /** Moves a path from the namespace of the prim's index, which is that of its prototype's source, to the prim's own. */
  fromIndexPath(path: Path): Path {
    let best: [from: Path, to: Path] | undefined;
    for (let above = this.parent; above; above = above.parent) {
      const from = (above.isPrototype ? above : above.sharedPrototype?.root)?.composed.index?.path;
      if (from && path.hasPrefix(from) && from.depth > (best?.[0].depth ?? 0)) best = [from, above.path];
    }
    return best ? path.replacePrefix(...best) : path;
  }

  /** An asset path that `layer` gives this prim, evaluated and resolved. */
  anchorAssetPath(authored: string, layer: Layer, { expressionVariables }: LayerStack): AssetPath {
    const { value: path, error } = isExpression(authored)
      ? evaluateStringExpression(authored, expressionVariables)
      : { value: authored };
    if (!error) return new AssetPath(path, path && this.core.layers.identify(path, layer), layer.identifier);
    this.warn('invalid-expression', `The asset path ${authored} cannot be evaluated: ${error}`);
    return new AssetPath(authored);
  }

  warn(code: string, message: string): void {
    const diagnostic: Diagnostic = { code, severity: 'warning', path: `${this.path}`, message };
    this.core.warn(this.inPrototype ?? this, diagnostic);
  }

  /** The node whose children this one shows. */
  private get childSource(): PrimNode {
    return this.sharedPrototype?.root ?? this.inPrototype ?? this;
  }

  /** Children that come back after an edit are the nodes that they were. */
  private listAgain(names: readonly string[]): void {
    const { knownChildren } = this;
    const isUnmoved = knownChildren.every(({ name }, at) => name === names[at]);
    if (isUnmoved && names.length === knownChildren.length) return;
    // Defining one child after another only appends.
    const kept = isUnmoved ? knownChildren : NONE;
    const former = this.indexChildren();
    if (!isUnmoved) for (const child of knownChildren) child.isListed = false;
    this.knownChildren = names.map((name, at) => {
      if (at < kept.length) return kept[at];
      const child = former.get(name) ?? new PrimNode(this.core, this, name);
      child.isListed = true;
      former.set(name, child);
      return child;
    });
    for (const child of knownChildren) if (!child.isListed) this.core.forget(child);
  }

  private indexChildren(): Map<string, PrimNode> {
    this.byName ??= new Map(this.knownChildren.map((child) => [child.name, child]));
    return this.byName;
  }
}
