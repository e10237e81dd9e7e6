import {
  computeDrawMode,
  findPrimvarsWithInheritance,
  inheritPrimvars,
  type PrimvarMap,
} from '../../usd/schema/index.ts';
import type { Prim } from '../../usd/stage/index.ts';
import type { InstancerReading } from '../adapters/reading/prim-adapter.ts';
import type { PrimReader } from '../adapters/reading/prim-reader.ts';
import { samplePrimvar } from '../adapters/reading/read-primvars.ts';
import { sampleText } from '../adapters/reading/text-primvars.ts';
import { countElements, indexOccurrences, NO_PRIMVARS, type PrimvarData } from '../geometry/geometry.ts';
import type { ImagingDiagnostic } from '../records/scene.ts';
import type { LightsAndCameras } from './lights-and-cameras.ts';
import type { NodeTree } from './node-tree.ts';
import { CONTENT, NOTHING, type SceneNode } from './scene-node.ts';
import { InstanceSource, MAX_INSTANCES, Scope } from './scope.ts';
import type { StageCaches } from './stage-caches.ts';

/** PointInstancers that instance each other can ask for exponentially many prototypes. */
const MAX_PROTOTYPES = 100_000;

/** Keeps the scopes of prototypes, and the sources that instance them. */
export class Instancers {
  readonly scopes = new Set<Scope>();
  /** Instances of one prototype share a scope if they pass the same things down to it. */
  readonly #nativeScopes = new Map<string, Scope>();
  readonly #keys = new Map<Scope, string>();

  constructor(
    private readonly tree: NodeTree,
    private readonly caches: StageCaches,
    private readonly lights: Pick<LightsAndCameras, 'findLinks'>,
  ) {}

  /** The world's, and then the prototypes'. */
  get allScopes(): Scope[] {
    return [this.tree.world, ...this.scopes];
  }

  syncNativeInstance(node: SceneNode, prototype: Prim, reader: PrimReader): void {
    const primvars = samplePrimvars(reader, node.primvars, 1);
    const sizes = listSizes(node.scope, primvars);
    const files = listFiles(node, reader);
    const key = this.#describeInstance(node, prototype, sizes) + describeFiles(files);
    let scope = this.#nativeScopes.get(key);
    if (node.sources.length > 0 && node.sources[0].scope !== scope) this.release(node);
    if (!scope) {
      scope = this.#addScope(new Scope(prototype.path, 'native', sizes), key);
      scope.files = files;
      this.#nativeScopes.set(key, scope);
      this.tree.plant(scope, node.prim, node);
    }
    if (node.sources.length === 0) node.sources = [this.#addSource(node, scope)];
    node.sources[0].primvars = primvars;
    scope.invalidate();
  }

  syncPointInstancer(node: SceneNode, reader: PrimReader, instances: InstancerReading | undefined): void {
    if (!instances) {
      this.release(node);
      return;
    }
    const { placements, mask } = instances;
    const prototypes = this.#checkPrototypes(node, reader, instances.prototypes);
    const authored = findPrimvarsWithInheritance(node.prim, node.inheritedPrimvars);
    const primvars = samplePrimvars(reader, authored, placements.protoIndices.length);
    const sizes = listSizes(node.scope, primvars);
    const files = listFiles(node, reader);
    const keys = prototypes.map((prototype) => prototype && `${prototype.path} ${[...sizes]}${describeFiles(files)}`);
    if (keys.filter(Boolean).join() !== node.sources.map(({ scope }) => this.#keys.get(scope)).join()) {
      this.release(node);
      node.sources = prototypes.flatMap((prototype, i) =>
        prototype ? [this.#plantPrototype(node, prototype, sizes, `${keys[i]}`)] : [],
      );
      for (const { scope } of node.sources) scope.files = files;
    }
    const indicesOf = sortInstances(placements.protoIndices, mask, prototypes.length);
    const drawn = [...prototypes.keys()].filter((i) => prototypes[i]);
    node.sources.forEach((source, i) => {
      source.primvars = primvars;
      source.points = { placements, indices: indicesOf(drawn[i]) };
      source.scope.invalidate();
    });
  }

  /** Takes away a node's sources. A scope goes with its last source, or with the one through which it was read. */
  release(node: SceneNode): void {
    const { sources } = node;
    node.sources = NOTHING;
    for (const source of sources) {
      const { scope } = source;
      node.scope.nested.delete(source);
      scope.sources.delete(source);
      scope.invalidate();
      if (scope.sources.size === 0 || scope.root?.prim === node.prim) this.dissolve(scope);
    }
  }

  /** Removes a scope. The nodes that instanced it will make a new one. */
  dissolve(scope: Scope): void {
    if (!this.scopes.delete(scope)) return;
    this.#nativeScopes.delete(this.#keys.get(scope) ?? '');
    this.#keys.delete(scope);
    if (scope.root) this.tree.remove(scope.root);
    for (const { node } of scope.sources) {
      this.release(node);
      this.tree.mark(node, CONTENT);
    }
  }

  /** The prototypes that have too many instances to be drawn. */
  reportExcess(): ImagingDiagnostic[] | undefined {
    const excess = [...this.scopes].filter((scope) => scope.layout.isOverLimit);
    if (excess.length === 0) return undefined;
    const message = `This prototype has over ${MAX_INSTANCES.toLocaleString('en')} instances, and is not drawn.`;
    return excess.map(({ root, sourcePath }) => ({
      code: 'limit',
      severity: 'warning',
      path: `${root?.prim.path ?? sourcePath}`,
      message,
    }));
  }

  #addScope(scope: Scope, key: string): Scope {
    this.scopes.add(scope);
    this.#keys.set(scope, key);
    return scope;
  }

  #addSource(node: SceneNode, scope: Scope): InstanceSource {
    const source = new InstanceSource(node, scope);
    scope.sources.add(source);
    if (node.scope.type !== 'world') node.scope.nested.add(source);
    return source;
  }

  #describeInstance(node: SceneNode, prototype: Prim, sizes: ReadonlyMap<string, number>): string {
    const { prim } = node;
    const binding = this.caches.bindings.resolve(prim);
    const drawMode = prim.isModel ? computeDrawMode(prim) : '';
    const links = this.lights.findLinks(node);
    // Most instances pass nothing down, and a string that is not built afresh is quicker to look up.
    if (!binding && !drawMode && !links && !node.purpose && !node.skeletonKey && sizes.size === 0)
      return prototype.name;
    const material = binding?.material?.primInPrototype?.path ?? binding?.materialPath;
    const strength = binding?.relationship.getMetadata('bindMaterialAs');
    return [prototype.name, material, strength, drawMode, links, node.purpose, node.skeletonKey, ...sizes].join('|');
  }

  #checkPrototypes(node: SceneNode, reader: PrimReader, prototypes: (Prim | undefined)[]): (Prim | undefined)[] {
    return prototypes.map((prototype, i) => {
      if (!prototype?.isActive) {
        this.caches.dependents.add(node);
        reader.warn('invalid-instancer', `Prototype ${i} is missing or inactive.`);
      } else if (liesWithin(node, prototype)) {
        reader.warn('invalid-instancer', `The prototype ${prototype.path} holds this instancer itself.`);
      } else if (node.sources.length === 0 && this.scopes.size >= MAX_PROTOTYPES) {
        reader.warn(
          'limit',
          `The scene has over ${MAX_PROTOTYPES.toLocaleString('en')} prototypes. The rest are left out.`,
        );
      } else return prototype;
      return undefined;
    });
  }

  #plantPrototype(node: SceneNode, prototype: Prim, sizes: ReadonlyMap<string, number>, key: string): InstanceSource {
    const { path } = prototype.primInPrototype ?? prototype;
    const scope = this.#addScope(new Scope(path, 'point', sizes, inheritFromBetween(node.prim, prototype.parent)), key);
    this.tree.plant(scope, prototype, node);
    return this.#addSource(node, scope);
  }
}

/** Whether drawing `prototype` would come back to the instancer `node`. */
function liesWithin(node: SceneNode, prototype: Prim): boolean {
  for (let each: SceneNode | undefined = node; each; each = each.scope.sources.values().next().value?.node) {
    if (each.prim.path.hasPrefix(prototype.path)) return true;
  }
  return false;
}

/** The primvars of the prims between an instancer and its prototype. The instancer's own come with the instances. */
function inheritFromBetween(instancer: Prim, prim: Prim | undefined): PrimvarMap {
  if (!prim || instancer.path.hasPrefix(prim.path)) return NO_PRIMVARS;
  return inheritPrimvars(prim, inheritFromBetween(instancer, prim.parent));
}

function samplePrimvars(reader: PrimReader, primvars: PrimvarMap, count: number): ReadonlyMap<string, PrimvarData> {
  if (primvars.size === 0) return NO_PRIMVARS;
  const samples = new Map<string, PrimvarData>();
  for (const [name, primvar] of primvars) {
    const sample = samplePrimvar(reader, primvar);
    if (!sample) continue;
    const isSingle = sample.interpolation === 'constant' || sample.interpolation === 'uniform';
    if (isSingle) samples.set(name, { ...sample, interpolation: 'constant' });
    else if (countElements(sample) >= count) samples.set(name, sample);
    else reader.warn('primvar-size', `"${name}" has ${countElements(sample)} values for ${count} instances.`);
  }
  return samples;
}

function listFiles({ scope, primvars }: SceneNode, reader: PrimReader): Scope['files'] {
  let { files } = scope;
  for (const [name, primvar] of primvars) {
    const file = primvar.attribute.typeName === 'asset' && sampleText(reader, primvar);
    if (file) files = new Map(files).set(name, file);
  }
  return files;
}

const describeFiles = (files: Scope['files']) => (files.size > 0 ? JSON.stringify([...files]) : '');

function listSizes(outer: Scope, primvars: ReadonlyMap<string, PrimvarData>): ReadonlyMap<string, number> {
  if (primvars.size === 0) return outer.primvarSizes;
  const sizes = new Map(outer.primvarSizes);
  for (const [name, { size }] of primvars) sizes.set(name, size);
  return sizes;
}

/** Gives the visible instances of each prototype. */
function sortInstances(protoIndices: Int32Array, mask: Uint8Array | undefined, prototypeCount: number) {
  const sorted = mask ? protoIndices.map((prototype, i) => (mask[i] === 0 ? prototypeCount : prototype)) : protoIndices;
  const { starts, places } = indexOccurrences(sorted, prototypeCount + 1);
  return (prototype: number) => places.subarray(starts[prototype], starts[prototype + 1]);
}
