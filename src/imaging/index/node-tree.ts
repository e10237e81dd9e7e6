import { IDENTITY, multiplyMatrices } from '../../usd/gf/index.ts';
import { getAuthoredPurpose, getVisibilityAttribute, XformQuery } from '../../usd/schema/index.ts';
import { Path } from '../../usd/sdf/index.ts';
import type { Prim } from '../../usd/stage/index.ts';
import type { PrimAdapter } from '../adapters/reading/prim-adapter.ts';
import { allocateMatrix } from '../geometry/array-pool.ts';
import type { ImagingOptions } from '../records/scene.ts';
import type { AdapterTable } from './adapter-table.ts';
import { EVERYTHING, SceneNode, TRANSFORM, VISIBILITY } from './scene-node.ts';
import { Scope } from './scope.ts';

const GROUP: PrimAdapter = {};

/** The nodes of every scope, with their transforms and visibility, and a list of those that are out of date. */
export class NodeTree {
  time = Number.NaN;
  readonly world = new Scope(Path.root, 'world');
  readonly #queue: SceneNode[] = [];
  readonly #animated = new Set<SceneNode>();
  readonly #scratch = allocateMatrix();

  constructor(
    private readonly adapters: AdapterTable,
    public options: ImagingOptions,
    private readonly onRemove: (node: SceneNode) => void,
  ) {}

  get isCurrent(): boolean {
    return this.#queue.length === 0;
  }

  setTime(time: number): void {
    if (Object.is(time, this.time)) return;
    this.time = time;
    // Ancestors were listed first. They must be taken first, or each would have all below it placed again.
    for (const node of [...this.#animated].reverse()) this.mark(node, node.varying);
  }

  mark(node: SceneNode, aspects: number): void {
    node.stale |= aspects;
    if (node.isQueued || node.isRemoved) return;
    node.isQueued = true;
    this.#queue.push(node);
  }

  /** The next node that was marked. It may have been removed since. */
  takeMarked(): SceneNode | undefined {
    const node = this.#queue.pop();
    if (node) node.isQueued = false;
    return node;
  }

  setVarying(node: SceneNode, aspect: number, varies: boolean): void {
    const before = node.varying;
    node.varying = varies ? before | aspect : before & ~aspect;
    if (node.varying && !before) this.#animated.add(node);
    else if (before && !node.varying) this.#animated.delete(node);
  }

  /** Gives a scope its root. `instancer` is the node that passes its purpose down. */
  plant(scope: Scope, prim: Prim, instancer?: SceneNode): void {
    const adapter = scope.type === 'point' ? this.adapters.findForNode(prim, this.options) : GROUP;
    scope.root = adapter && inherit(new SceneNode(prim, adapter, scope, undefined), instancer);
    if (scope.root) this.mark(scope.root, EVERYTHING);
  }

  remove(top: SceneNode): void {
    top.walk((node) => {
      if (node.isRemoved) return;
      node.isRemoved = true;
      if (node.varying) this.#animated.delete(node);
      if (node.isShown && node.adapter.isMesh) node.scope.shownMeshes--;
      this.onRemove(node);
    });
  }

  /** Forgets all nodes. */
  clear(): void {
    if (this.world.root) this.remove(this.world.root);
    this.world.root = undefined;
  }

  syncTransform(node: SceneNode): void {
    const xform = node.xform ?? (node.isPrototypeRoot || node.stillLocal ? undefined : new XformQuery(node.prim));
    node.xform ??= xform?.mightBeTimeVarying ? xform : undefined;
    const parent = xform?.resetsXformStack ? undefined : node.parent;
    const outer = parent?.matrix ?? IDENTITY;
    if (parent?.moves && !node.xform) node.stillLocal ??= this.#evaluate(xform, allocateMatrix());
    const local = node.stillLocal ?? this.#evaluate(xform, this.#scratch);
    if (local !== IDENTITY) {
      node.ownMatrix ??= allocateMatrix();
      node.matrix = multiplyMatrices(node.ownMatrix, local, outer);
    } else node.matrix = outer;
    this.setVarying(node, TRANSFORM, node.xform !== undefined);
    node.moves = node.xform !== undefined || parent?.moves === true;
    for (const child of node.children) this.mark(child, TRANSFORM);
  }

  /** Returns whether it has changed. */
  syncVisibility(node: SceneNode): boolean {
    const { prim, adapter } = node;
    const attribute = node.isPrototypeRoot ? undefined : getVisibilityAttribute(prim);
    this.setVarying(node, VISIBILITY, attribute?.mightBeTimeVarying ?? false);
    const isVisible = node.parent?.isVisible !== false && attribute?.get(this.time) !== 'invisible';
    const purposes: readonly unknown[] = this.options.purposes;
    // As in Storm, a light shines whatever its purpose.
    const isLight = adapter.readLight !== undefined && !adapter.draw;
    const fallback = adapter.isGuide ? 'guide' : prim.definition.properties.get('purpose')?.fallback;
    const isShown = isVisible && (isLight || purposes.includes(node.purpose ?? fallback ?? 'default'));
    if (isShown === node.isShown && isVisible === node.isVisible) return false;
    if (isShown !== node.isShown && adapter.isMesh) node.scope.shownMeshes += isShown ? 1 : -1;
    if (isVisible !== node.isVisible) for (const child of node.children) this.mark(child, VISIBILITY);
    node.isVisible = isVisible;
    node.isShown = isShown;
    return true;
  }

  /** Makes a node for each child prim that can add to the scene and has none. */
  syncChildren(node: SceneNode): void {
    if (node.adapter.isLeaf || node.instancesPrototype) return;
    const kept = node.children.length > 0 ? new Map(node.children.map((child) => [child.prim.name, child])) : undefined;
    const children: SceneNode[] = [];
    for (const prim of node.prim.getChildren({ all: true, instanceProxies: true })) {
      const existing = kept?.get(prim.name);
      const child = existing?.isRemoved === false ? existing : this.#makeChild(node, prim);
      if (child) children.push(child);
    }
    node.children = children;
    for (let i = children.length - 1; i >= 0; i--) {
      if (kept?.get(children[i].prim.name) !== children[i]) this.mark(children[i], EVERYTHING);
    }
  }

  #evaluate(xform: XformQuery | undefined, out: Float64Array): Float64Array {
    return xform?.ops.length ? xform.evaluate(this.time, out) : IDENTITY;
  }

  #makeChild(parent: SceneNode, prim: Prim): SceneNode | undefined {
    // A prototype of a PointInstancer may lie under an `over`, so only the child's own specifier counts.
    const adapter = prim.specifier === 'def' && prim.isActive && this.adapters.findForNode(prim, this.options);
    return adapter ? inherit(new SceneNode(prim, adapter, parent.scope, parent), parent) : undefined;
  }
}

function inherit(node: SceneNode, above: SceneNode | undefined): SceneNode {
  const { prim } = node;
  node.purpose = getAuthoredPurpose(prim) ?? above?.purpose;
  node.skeletonKey = prim.hasAuthoredProperty('skel:skeleton') ? prim.path.toString() : (above?.skeletonKey ?? '');
  if (prim.hasAuthoredProperty('skel:animationSource'))
    node.skeletonKey += `${prim.getRelationship('skel:animationSource')?.getForwardedTargets()}`;
  return node;
}
