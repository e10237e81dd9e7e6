import type { Path } from '../../sdf/index.ts';
import type { LayerStack } from '../layer-stacks/layer-stack.ts';
import { anyHasField, childOpinions, type PrimOpinion } from '../layer-stacks/prim-opinion.ts';
import { MapFunction } from '../mapping/map-function.ts';

/** Strongest first. */
export const ARC_TYPES = ['root', 'inherit', 'variant', 'relocate', 'reference', 'payload', 'specialize'] as const;
export type ArcType = (typeof ARC_TYPES)[number];

/** A path in a layer stack. */
export interface Site {
  readonly layerStack: LayerStack;
  readonly path: Path;
}

/** One site that a prim takes opinions from, and the arc that leads to it. */
export interface PrimIndexNode extends Site {
  readonly arcType: ArcType;
  readonly parent: PrimIndexNode | undefined;
  /** The parent, or for an implied arc the node that implies it. */
  readonly origin: PrimIndexNode | undefined;
  /** Strongest first. */
  readonly children: readonly PrimIndexNode[];
  readonly mapToParent: MapFunction;
  readonly mapToRoot: MapFunction;
  /** The specs at the site, strongest first. Their offsets lead only as far as this node's layer stack. */
  readonly specs: readonly Omit<PrimOpinion, 'nodeIndex'>[];
  /** False for a node that only marks a place, and for sites whose opinions an instance or a relocation hides. */
  readonly contributesSpecs: boolean;
  /** Whether the arc is authored on an ancestor of the prim. */
  readonly isDueToAncestor: boolean;
  /** The path that the arc names; `path` is that or below it. */
  readonly pathAtIntroduction: Path;
  /** The path in the parent's layer stack at which the arc is authored. */
  readonly introducingPath: Path;
}

const NO_CHILDREN: readonly IndexNode[] = [];
/** Deeper than any path, and a small integer, which a field holds without a box. */
const UNRESTRICTED = 1 << 20;

/** The number of prim names in `path`. */
export function namespaceDepthOf(path: Path): number {
  return path.stripVariantSelections().depth;
}

export function isSameSite(a: Site, b: Site): boolean {
  return a.path === b.path && a.layerStack === b.layerStack;
}

/** Whether either path is the other or an ancestor of it. */
export function areRelated(a: Path, b: Path): boolean {
  return a.depth < b.depth ? b.hasPrefix(a) : a.hasPrefix(b);
}

export function isClassArc(arcType: ArcType): boolean {
  return arcType === 'inherit' || arcType === 'specialize';
}

function ascend(path: Path, names: number): Path {
  let ancestor = path;
  for (let i = 0; i < names; i++) ancestor = ancestor.primPath.parent;
  return ancestor;
}

/** A node with the bookkeeping that composing needs. It changes only while its index is being built. */
export class IndexNode implements PrimIndexNode {
  arcType: ArcType = 'root';
  parent: IndexNode | undefined = undefined;
  origin: IndexNode | undefined = undefined;
  children = NO_CHILDREN;
  mapToParent = MapFunction.identity;
  mapToRoot = MapFunction.identity;
  /** The depth of the parent's path when the arc was added. */
  namespaceDepth = 0;
  /** The place of the arc among those of its type on the prim that authors it. */
  siblingNumber = 0;
  isDueToAncestor = false;
  /** Whether an arc of the prim itself brings this node in, be it by way of the ancestors of that arc's target. */
  isDirect = false;
  isInert = false;
  /** A culled node has nothing to give, and stays only while another has it as its origin. */
  isCulled = false;
  /** Clips on the site or an ancestor give values where there is no spec. */
  hasClips = false;
  /** The depth of path from which on the site's opinions are ignored. */
  restrictedDepth = UNRESTRICTED;

  constructor(
    readonly layerStack: LayerStack,
    public path: Path,
    public specs: readonly PrimOpinion[],
    /** The order of creation, and in a finished index the order of strength. */
    public serial: number,
  ) {}

  get contributesSpecs(): boolean {
    return !this.isInert && !this.isCulled;
  }

  /** Whether this node or one above it is culled. An arc may be implied to a node that is culled already. */
  get isBelowCulled(): boolean {
    return this.isCulled || this.parent?.isBelowCulled === true;
  }

  get root(): IndexNode {
    return this.parent ? this.parent.root : this;
  }

  get depthBelowIntroduction(): number {
    return this.parent ? namespaceDepthOf(this.parent.path) - this.namespaceDepth : 0;
  }

  get pathAtIntroduction(): Path {
    return ascend(this.path, this.depthBelowIntroduction);
  }

  get introducingPath(): Path {
    return ascend((this.parent ?? this).path, this.depthBelowIntroduction);
  }

  /** The authored arc from which this one is implied, directly or not. */
  get authoredOrigin(): IndexNode {
    return this.origin && this.origin !== this.parent ? this.origin.authoredOrigin : this;
  }

  /**
   * Specialized opinions are weaker than all others. So a specializes arc leaves a placeholder where it is authored,
   * and its opinions hang from a copy under the root. For such a copy, this is the placeholder.
   */
  get placeholder(): IndexNode | undefined {
    const { origin, parent } = this;
    return this.arcType === 'specialize' && !parent?.parent && origin && isSameSite(this, origin) ? origin : undefined;
  }

  /** The copy under the root if this is a placeholder that has one, and otherwise this node. */
  get propagated(): IndexNode {
    if (this.arcType !== 'specialize') return this;
    return this.root.children.findLast((child) => child.placeholder === this) ?? this;
  }

  /** Whether the opinions at `path`, which is this node's or an ancestor of it, count. */
  contributesAt(path: Path): boolean {
    return path.depth < this.restrictedDepth;
  }

  /** Moves on to the child prim `name`. */
  descend(name: string): void {
    this.path = this.path.appendChild(name);
    this.specs = childOpinions(this.specs, name);
    this.hasClips ||= !this.isInert && anyHasField(this.specs, 'clips');
    this.isDueToAncestor = this.parent !== undefined;
    this.isDirect = false;
  }

  makeInert(): void {
    if (!this.isInert) this.restrictedDepth = this.path.depth;
    this.isInert = true;
  }

  cull(): void {
    if (!this.isCulled) this.restrictedDepth = this.path.depth;
    this.isCulled = true;
  }

  /** This node and all below it, strongest first. */
  subtree(into: IndexNode[] = []): IndexNode[] {
    into.push(this);
    for (let i = 0; i < this.children.length; i++) this.children[i].subtree(into);
    return into;
  }
}

/** Copies a finished graph, whose nodes are listed by strength. */
export function copyNodes(nodes: readonly IndexNode[]): IndexNode[] {
  const copies = nodes.map((node) => Object.assign(new IndexNode(node.layerStack, node.path, node.specs, 0), node));
  const copyOf = (node: IndexNode) => copies[node.serial];
  for (const copy of copies) {
    copy.parent &&= copyOf(copy.parent);
    copy.origin &&= copyOf(copy.origin);
    if (copy.children.length > 0) copy.children = copy.children.map(copyOf);
  }
  return copies;
}
