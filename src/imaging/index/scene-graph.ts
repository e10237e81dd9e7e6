import { Path, valuesEqual } from '../../usd/sdf/index.ts';
import type { Stage, StageChange } from '../../usd/stage/index.ts';
import { PrimReader } from '../adapters/reading/prim-reader.ts';
import type { Abilities, ImagingDiagnostic, ImagingOptions } from '../records/scene.ts';
import type { SceneCamera } from '../records/scene-camera.ts';
import type { SceneLight } from '../records/scene-light.ts';
import type { SceneMaterial } from '../records/scene-material.ts';
import type { AdapterTable } from './adapter-table.ts';
import { AssetLookups } from './asset-lookups.ts';
import { DiagnosticList } from './diagnostic-list.ts';
import { changesEverything, EditMarker } from './edit-marker.ts';
import { GprimDrawer } from './gprim-drawer.ts';
import { GprimRecords, type RecordChanges } from './gprim-records.ts';
import { Instancers } from './instancers.ts';
import { LightsAndCameras } from './lights-and-cameras.ts';
import { MaterialLibrary } from './material-library.ts';
import { NodeTree } from './node-tree.ts';
import { CHILDREN, CONTENT, NOTHING, POSE, type SceneNode, TRANSFORM, VISIBILITY } from './scene-node.ts';
import { StageCaches } from './stage-caches.ts';

/** What has changed in a scene. The optional members are whole lists, and are absent when they have not changed. */
export interface SceneChanges {
  records: RecordChanges;
  /** New materials, and new values for known ones. A material comes no later than the first record to use it. */
  materials: SceneMaterial[];
  removedMaterials: number[];
  /** In the order of their paths. Invisible cameras are listed, and invisible lights are not. */
  lights?: SceneLight[];
  cameras?: SceneCamera[];
  diagnostics?: ImagingDiagnostic[];
  /** See `SceneStatistics`. */
  meshes: number;
  /** True on the last changes of an update: the scene is now whole. */
  complete: boolean;
}

/** The drawn part of a stage. It brings stale nodes up to date through their adapters, and collects what they give. */
export class SceneGraph {
  readonly tree: NodeTree;
  readonly assets: AssetLookups;
  readonly records = new GprimRecords();
  readonly diagnostics = new DiagnosticList();
  readonly #caches = new StageCaches();
  readonly #lightsAndCameras = new LightsAndCameras();
  readonly #materials: MaterialLibrary;
  readonly #instancers: Instancers;
  readonly #drawer: GprimDrawer;
  readonly #edits: EditMarker;

  constructor(
    private readonly stage: Stage,
    options: ImagingOptions,
    adapters: AdapterTable,
    abilities: Abilities,
  ) {
    const tree = new NodeTree(adapters, options, (node) => this.#clearContent(node));
    this.tree = tree;
    this.assets = new AssetLookups(stage.resolver);
    this.#materials = new MaterialLibrary(stage, adapters, this.assets, this.diagnostics, (node) =>
      tree.mark(node, CONTENT),
    );
    this.#instancers = new Instancers(tree, this.#caches, this.#lightsAndCameras);
    this.#drawer = new GprimDrawer(tree, this.#caches, this.#materials, this.assets, abilities);
    this.#edits = new EditMarker(tree, this.#instancers, this.#materials);
  }

  followEdit(change: StageChange): void {
    this.#caches.forgetStage();
    for (const node of this.#caches.dependents) this.tree.mark(node, CONTENT);
    if (changesEverything(change)) {
      this.assets.forget();
      this.#lightsAndCameras.forgetLinks();
      this.#startAgain();
    } else this.#edits.mark(change);
  }

  setTime(time: number): void {
    // An attribute with one time sample does not count as varying, yet has another value at the default time.
    if (Number.isNaN(time) !== Number.isNaN(this.tree.time)) this.#startAgain();
    this.tree.setTime(time);
  }

  setOptions(options: ImagingOptions): void {
    const { tree } = this;
    const before = tree.options;
    tree.options = options;
    if (options.drawModes !== before.drawModes || options.unloadedBounds !== before.unloadedBounds) tree.clear();
    if (options.renderContext !== before.renderContext || options.bindingPurpose !== before.bindingPurpose) {
      this.#materials.renderContext = options.renderContext;
      this.#caches.setBindingPurpose(options.bindingPurpose);
      this.#startAgain();
    }
    if (options.materialOverride?.key !== before.materialOverride?.key) this.#startAgain();
    if (!valuesEqual(options.soloOutput, before.soloOutput)) {
      this.#materials.soloOutput = options.soloOutput;
      this.#materials.invalidate(Path.root, true);
    }
    const stale =
      (options.refineLevel === before.refineLevel && options.roundCurves === before.roundCurves ? 0 : CONTENT) |
      (options.purposes.join() === before.purposes.join() ? 0 : VISIBILITY);
    if (stale & CONTENT) this.#caches.forgetGeometry();
    if (stale) for (const scope of this.#instancers.allScopes) scope.root?.walk((node) => tree.mark(node, stale));
  }

  /** Brings nodes up to date until there are none left, which gives true, or `deadline` has passed. */
  work(deadline: number): boolean {
    const { tree } = this;
    this.#materials.refresh(tree.time);
    if (!tree.world.root) tree.plant(tree.world, this.stage.pseudoRoot);
    for (let done = 1, node = tree.takeMarked(); node; done++, node = tree.takeMarked()) {
      if (!node.isRemoved) this.#syncOrReport(node);
      if (done % 16 === 0 && performance.now() > deadline) break;
    }
    if (!tree.isCurrent || !this.#lightsAndCameras.updateLinks()) return tree.isCurrent;
    // What was read before these lights were found lacks their links.
    tree.clear();
    return false;
  }

  takeChanges(complete: boolean): SceneChanges {
    const materials = this.#materials.takeChanges(this.records.materialUses, complete);
    this.diagnostics.set(this.#instancers, this.#instancers.reportExcess());
    return {
      records: this.records.takeChanges(),
      ...materials,
      ...this.#lightsAndCameras.takeChanges(),
      diagnostics: this.diagnostics.takeChanges(),
      meshes: this.#instancers.allScopes.reduce((sum, scope) => sum + scope.shownMeshes * scope.layout.primCopies, 0),
      complete,
    };
  }

  #startAgain(): void {
    this.#materials.invalidate(Path.root, true);
    this.#caches.drawings.clear();
    this.tree.clear();
  }

  /** Binary values are decoded on first use, so a damaged file can fail here. The other prims are still drawn. */
  #syncOrReport(node: SceneNode): void {
    try {
      this.#sync(node);
    } catch (error) {
      this.#clearContent(node);
      const message = `Cannot be drawn: ${error instanceof Error ? error.message : error}`;
      this.diagnostics.set(node, [
        { code: 'unreadable-prim', severity: 'warning', path: `${node.prim.path}`, message },
      ]);
    }
  }

  #sync(node: SceneNode): void {
    const { tree } = this;
    const { stale } = node;
    node.stale = 0;
    if (stale & TRANSFORM) {
      tree.syncTransform(node);
      this.#touch(node, TRANSFORM);
    }
    if (stale & VISIBILITY && tree.syncVisibility(node)) {
      this.#touch(node, VISIBILITY);
      if (!node.isShown && this.diagnostics.has(node)) tree.mark(node, CONTENT);
    }
    if (stale & CHILDREN) tree.syncChildren(node);
    if (stale & CONTENT || (stale & POSE && !this.#syncPose(node))) this.#syncContent(node);
  }

  /** False if it takes more than that. */
  #syncPose(node: SceneNode): boolean {
    const drawables = node.isShown ? node.repose?.(this.tree.time) : undefined;
    if (drawables) this.records.setDrawables(node, drawables);
    return drawables !== undefined;
  }

  #touch(node: SceneNode, aspect: number): void {
    this.records.touch(node, aspect);
    for (const source of node.sources) source.scope.invalidate();
    this.#lightsAndCameras.touch(node);
  }

  #syncContent(node: SceneNode): void {
    const { adapter, prim } = node;
    const isInstancer = adapter.readInstances || node.instancesPrototype;
    if (!isInstancer && !adapter.draw && !adapter.readLight && !adapter.readCamera) return;
    if (!adapter.readCamera && !(isInstancer ? node.isVisible : node.isShown)) {
      // What is not shown stays out of date until it is.
      node.stale |= CONTENT;
      this.diagnostics.set(node, undefined);
      return;
    }
    const reader = new PrimReader(prim, this.tree.time);
    if (adapter.draw) {
      this.records.setDrawables(node, this.#drawer.draw(node, reader, adapter.draw));
      node.deforms = reader.varies;
      node.lightLinks = this.#lightsAndCameras.findLinks(node);
    }
    this.#lightsAndCameras.read(node, reader);
    if (adapter.readInstances) this.#instancers.syncPointInstancer(node, reader, adapter.readInstances(reader));
    else if (node.instancesPrototype && prim.prototype)
      this.#instancers.syncNativeInstance(node, prim.prototype, reader);
    this.diagnostics.set(node, reader.diagnostics);
    this.tree.setVarying(node, CONTENT, reader.varies && !node.repose);
    this.tree.setVarying(node, POSE, reader.varies && node.repose !== undefined);
  }

  #clearContent(node: SceneNode): void {
    this.#drawer.release(node);
    this.assets.derived.release(node);
    this.#caches.dependents.delete(node);
    this.records.setDrawables(node, NOTHING);
    this.#instancers.release(node);
    this.#lightsAndCameras.remove(node);
    this.diagnostics.set(node, undefined);
  }
}
