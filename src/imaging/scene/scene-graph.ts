import { multiplyMatrices } from '../../usd/gf/index.ts';
import { getVisibilityAttribute, XformQuery } from '../../usd/schema/index.ts';
import { Path } from '../../usd/sdf/index.ts';
import type { Prim, Stage } from '../../usd/stage/index.ts';
import type { ImagingOptions } from '../batch/scene-batch.ts';
import { allocateMatrix } from '../geometry/array-pool.ts';
import { GroupSet } from '../grouping/group-set.ts';
import { AssetLookups } from '../materials/asset-lookups.ts';
import { MaterialLibrary } from '../materials/material-library.ts';
import { DiagnosticList } from './diagnostic-list.ts';
import { Instancers } from './instancers.ts';
import { LightsAndCameras } from './lights-and-cameras.ts';
import { makeChildren, makeRoot } from './make-nodes.ts';
import { NodeContents } from './node-contents.ts';
import { CHILDREN, CONTENT, EVERYTHING, IDENTITY, type SceneNode, TRANSFORM, VISIBILITY } from './scene-node.ts';
import { Scope } from './scope.ts';

/** The drawn part of a stage as a tree of nodes, with a list of those that are out of date. */
export class SceneGraph {
  time = Number.NaN;
  readonly world = new Scope(Path.root, 'world');
  readonly groups = new GroupSet();
  readonly diagnostics = new DiagnosticList();
  readonly lightsAndCameras = new LightsAndCameras();
  readonly instancers = new Instancers(this);
  readonly contents = new NodeContents(this);
  readonly assets: AssetLookups;
  readonly materials: MaterialLibrary<SceneNode>;
  readonly #queue: SceneNode[] = [];
  readonly #animated = new Set<SceneNode>();

  constructor(
    readonly stage: Stage,
    public options: ImagingOptions,
  ) {
    this.assets = new AssetLookups(stage.resolver);
    this.materials = new MaterialLibrary<SceneNode>(
      stage,
      this.assets,
      (node) => this.mark(node, CONTENT),
      (owner, diagnostics) => this.diagnostics.set(owner, diagnostics),
    );
  }

  get scopes(): Scope[] {
    return [this.world, ...this.instancers.scopes];
  }

  /** Forgets all nodes. They are read afresh by the next `work`. */
  clear(): void {
    if (this.world.root) this.remove(this.world.root);
    this.world.root = undefined;
  }

  setTime(time: number): void {
    if (Object.is(time, this.time)) return;
    this.time = time;
    for (const node of this.#animated) this.mark(node, node.varying);
  }

  mark(node: SceneNode, aspects: number): void {
    node.stale |= aspects;
    if (node.isQueued || node.isRemoved) return;
    node.isQueued = true;
    this.#queue.push(node);
  }

  /** Brings nodes up to date until there are none left, which gives true, or `deadline` has passed. */
  work(deadline: number): boolean {
    if (!this.world.root) this.plant(this.world, this.stage.pseudoRoot, undefined);
    for (let done = 1, node = this.#queue.pop(); node; done++, node = this.#queue.pop()) {
      node.isQueued = false;
      if (!node.isRemoved) this.#syncOrReport(node);
      if (done % 16 === 0 && performance.now() > deadline) break;
    }
    return this.#queue.length === 0;
  }

  /** Gives a scope its root. `instancer` is the node that passes its purpose down. */
  plant(scope: Scope, prim: Prim, instancer: SceneNode | undefined): void {
    scope.root = makeRoot(this, scope, prim, instancer);
    if (scope.root) this.mark(scope.root, EVERYTHING);
  }

  remove(top: SceneNode): void {
    top.walk((node) => {
      if (node.isRemoved) return;
      node.isRemoved = true;
      if (node.varying) this.#animated.delete(node);
      if (node.isShown && node.kind.isMesh) node.scope.shownMeshes--;
      this.contents.clear(node);
    });
  }

  /** Binary values are decoded on first use, so a damaged file can fail here. The other prims are still drawn. */
  #syncOrReport(node: SceneNode): void {
    try {
      this.#sync(node);
    } catch (error) {
      this.contents.clear(node);
      const message = `Cannot be drawn: ${error instanceof Error ? error.message : error}`;
      this.diagnostics.set(node, [
        { code: 'unreadable-prim', severity: 'warning', path: `${node.prim.path}`, message },
      ]);
    }
  }

  #sync(node: SceneNode): void {
    const { stale } = node;
    node.stale = 0;
    let passedDown = 0;
    if (stale & TRANSFORM) passedDown |= this.#syncTransform(node);
    if (stale & VISIBILITY) passedDown |= this.#syncVisibility(node);
    if (passedDown && node.children.length > 0) for (const child of node.children) this.mark(child, passedDown);
    if (stale & CHILDREN) this.#syncChildren(node);
    if (stale & CONTENT) this.#syncContent(node);
  }

  #setVarying(node: SceneNode, aspect: number, varies: boolean): void {
    const before = node.varying;
    node.varying = varies ? before | aspect : before & ~aspect;
    if (node.varying && !before) this.#animated.add(node);
    else if (before && !node.varying) this.#animated.delete(node);
  }

  #syncTransform(node: SceneNode): number {
    const xform = node.xform ?? (node.isPrototypeRoot ? undefined : new XformQuery(node.prim));
    node.xform ??= xform?.mightBeTimeVarying ? xform : undefined;
    const parent = xform?.resetsXformStack ? undefined : node.parent;
    const outer = parent?.matrix ?? IDENTITY;
    if (xform?.ops.length) {
      node.ownMatrix ??= allocateMatrix();
      node.matrix = xform.evaluate(this.time, node.ownMatrix);
      if (outer !== IDENTITY) multiplyMatrices(node.matrix, node.matrix, outer);
    } else node.matrix = outer;
    this.#setVarying(node, TRANSFORM, node.xform !== undefined);
    node.moves = node.xform !== undefined || parent?.moves === true;
    this.#touch(node, 'partTransforms');
    return TRANSFORM;
  }

  #syncVisibility(node: SceneNode): number {
    const attribute = node.isPrototypeRoot ? undefined : getVisibilityAttribute(node.prim);
    this.#setVarying(node, VISIBILITY, attribute?.mightBeTimeVarying ?? false);
    const isVisible = node.parent?.isVisible !== false && attribute?.get(this.time) !== 'invisible';
    const purposes: readonly unknown[] = this.options.purposes;
    // As in Storm, a light shines whatever its purpose.
    const isLight = node.kind.light !== undefined && !node.kind.adapter;
    const fallback = node.kind.isGuide ? 'guide' : node.prim.definition.properties.get('purpose')?.fallback;
    const isShown = isVisible && (isLight || purposes.includes(node.purpose ?? fallback ?? 'default'));
    const passedDown = isVisible === node.isVisible ? 0 : VISIBILITY;
    if (isShown === node.isShown && !passedDown) return 0;
    if (isShown !== node.isShown && node.kind.isMesh) node.scope.shownMeshes += isShown ? 1 : -1;
    node.isVisible = isVisible;
    node.isShown = isShown;
    this.#touch(node, 'partVisibility');
    if (!isShown && this.diagnostics.has(node)) this.mark(node, CONTENT);
    return passedDown;
  }

  #touch(node: SceneNode, table: 'partTransforms' | 'partVisibility'): void {
    const { parts, sources } = node;
    for (let i = 0; i < parts.length; i++) parts[i].group?.touch(table);
    for (let i = 0; i < sources.length; i++) sources[i].scope.invalidate();
    this.lightsAndCameras.touch(node);
  }

  #syncChildren(node: SceneNode): void {
    if (node.kind.isLeaf || node.instancesPrototype) return;
    const kept = node.children.length > 0 ? new Map(node.children.map((child) => [child.prim.name, child])) : undefined;
    const children = makeChildren(this, node, kept);
    node.children = children;
    for (let i = children.length - 1; i >= 0; i--) {
      if (kept?.get(children[i].prim.name) !== children[i]) this.mark(children[i], EVERYTHING);
    }
  }

  #syncContent(node: SceneNode): void {
    const { kind } = node;
    const isInstancer = kind.isPointInstancer || node.instancesPrototype;
    if (!isInstancer && !kind.adapter && !kind.light && !kind.isCamera) return;
    if (kind.isCamera || (isInstancer ? node.isVisible : node.isShown)) {
      this.#setVarying(node, CONTENT, this.contents.sync(node));
    } else {
      // What is not shown stays out of date until it is.
      node.stale |= CONTENT;
      this.diagnostics.set(node, undefined);
    }
  }
}
