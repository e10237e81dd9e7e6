import { MaterialBindings, type PrimvarMap, SkelCache } from '../../usd/schema/index.ts';
import type { Prim } from '../../usd/stage/index.ts';
import type { Adapter, AdapterContext, BoundMaterial } from '../adapters/adapter.ts';
import { GeometryCache } from '../adapters/geometry-cache.ts';
import { PrimReader } from '../adapters/prim-reader.ts';
import type { ShaderNetwork } from '../batch/scene-material.ts';
import type { SceneGraph } from './scene-graph.ts';
import { CONTENT, NOTHING, type SceneNode } from './scene-node.ts';

/** Runs the adapters: turns a node into parts, instances, a light or a camera. */
export class NodeContents {
  bindings = new MaterialBindings('preview');
  skeletons = new SkelCache();
  cache = new GeometryCache();
  /** The nodes that any edit may change. */
  readonly dependents = new Set<SceneNode>();

  constructor(private readonly graph: SceneGraph) {}

  /** Drops what was worked out from the stage before an edit. */
  forgetStage(): void {
    this.bindings = new MaterialBindings('preview');
    this.skeletons = new SkelCache();
    this.cache.release();
    for (const node of this.dependents) this.graph.mark(node, CONTENT);
  }

  /** Lets go of the shapes made for another complexity. */
  forgetGeometry(): void {
    this.cache = new GeometryCache();
  }

  /** Returns whether the contents vary over time. */
  sync(node: SceneNode): boolean {
    const { graph } = this;
    const { kind } = node;
    const reader = new PrimReader(node.prim, graph.time);
    if (kind.adapter) this.#draw(node, reader, kind.adapter);
    if (kind.light || kind.isCamera) graph.lightsAndCameras.read(node, reader);
    if (kind.isPointInstancer) graph.instancers.syncPointInstancer(node, reader);
    else if (node.instancesPrototype && node.prim.prototype)
      graph.instancers.syncNativeInstance(node, node.prim.prototype, reader);
    graph.diagnostics.set(node, reader.diagnostics);
    return reader.varies;
  }

  clear(node: SceneNode): void {
    const { graph } = this;
    this.#releaseMaterials(node);
    this.dependents.delete(node);
    graph.groups.setParts(node, NOTHING);
    graph.instancers.release(node);
    graph.lightsAndCameras.remove(node);
    graph.diagnostics.set(node, undefined);
  }

  #draw(node: SceneNode, reader: PrimReader, adapter: Adapter): void {
    this.#releaseMaterials(node);
    const context = new NodeContext(this.graph, node, reader);
    const drawables = adapter(context);
    this.graph.groups.setParts(node, drawables, reader.varies, this.graph.lightsAndCameras.findLinks(node));
  }

  #releaseMaterials(node: SceneNode): void {
    if (node.materialPaths.length === 0) return;
    for (const path of node.materialPaths) this.graph.materials.release(path, node);
    node.materialPaths = NOTHING;
  }
}

class NodeContext implements AdapterContext {
  readonly refineLevel: number;
  readonly inheritedPrimvars: PrimvarMap;
  readonly cache: GeometryCache;
  readonly skeletons: SkelCache;
  readonly inheritsSkeleton: boolean;

  constructor(
    private readonly graph: SceneGraph,
    private readonly node: SceneNode,
    readonly reader: PrimReader,
  ) {
    this.refineLevel = graph.options.refineLevel;
    this.inheritedPrimvars = node.inheritedPrimvars;
    this.cache = graph.contents.cache;
    this.skeletons = graph.contents.skeletons;
    this.inheritsSkeleton = node.skeletonKey !== '';
  }

  bindMaterial(subset?: Prim): BoundMaterial | undefined {
    const path = this.graph.contents.bindings.resolve(subset ?? this.node.prim)?.materialPath;
    if (!path) return undefined;
    if (!this.node.materialPaths.includes(path)) this.node.materialPaths = [...this.node.materialPaths, path];
    return this.graph.materials.bind(path, this.node);
  }

  makeMaterial(network: ShaderNetwork): BoundMaterial {
    return this.graph.materials.intern(this.node.prim.path.toString(), { universal: network });
  }

  readAsset(identifier: string): Uint8Array | undefined {
    return this.graph.assets.read(identifier, () => this.graph.mark(this.node, CONTENT));
  }

  dependOnStage(): void {
    this.graph.contents.dependents.add(this.node);
  }
}
