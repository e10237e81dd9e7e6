import { multiplyMatrices } from '../../usd/gf/index.ts';
import type { CollectionQuery } from '../../usd/schema/index.ts';
import { Path, valuesEqual } from '../../usd/sdf/index.ts';
import type { LightReading, Unplaced } from '../adapters/reading/prim-adapter.ts';
import type { PrimReader } from '../adapters/reading/prim-reader.ts';
import { allocateMatrix } from '../geometry/array-pool.ts';
import { gather } from '../geometry/geometry.ts';
import type { LightLinks } from '../records/scene.ts';
import type { SceneCamera } from '../records/scene-camera.ts';
import type { SceneLight } from '../records/scene-light.ts';
import { describeInstance } from './resolve-pick.ts';
import { namesBelow, type SceneNode } from './scene-node.ts';
import type { InstanceLayout, Scope } from './scope.ts';

/** The bits of a word. Further lights ignore their links. */
const MAX_LINKED_LIGHTS = 32;
/** How many instances of one light or camera are listed. For lights it is more than a renderer draws without a warning. */
const MOST_INSTANCES = { light: 4096, camera: 256 };

/** The lights and cameras of a scene, and which lights are linked to what. */
export class LightsAndCameras {
  readonly #lights = new Map<SceneNode, LightReading>();
  readonly #cameras = new Map<SceneNode, Unplaced<SceneCamera>>();
  #linked: { path: Path; links: CollectionQuery[] }[] = [];
  #layouts = new Map<Scope, InstanceLayout>();
  readonly #changed = { lights: true, cameras: true };

  read(node: SceneNode, reader: PrimReader): void {
    const { adapter } = node;
    if (adapter.readLight) this.#lights.set(node, adapter.readLight(reader));
    if (adapter.readCamera) this.#cameras.set(node, adapter.readCamera(reader));
    this.touch(node);
  }

  remove(node: SceneNode): void {
    this.touch(node);
    this.#lights.delete(node);
    this.#cameras.delete(node);
  }

  touch({ adapter }: SceneNode): void {
    if (adapter.readLight) this.#changed.lights = true;
    if (adapter.readCamera) this.#changed.cameras = true;
  }

  /** Nothing while every light reaches everything. */
  findLinks(node: SceneNode): LightLinks | undefined {
    if (this.#linked.length === 0) return undefined;
    const { path } = node.prim;
    const mask = (which: number) =>
      this.#linked.reduce((bits, { links }, bit) => (links[which].includes(path) ? bits : bits & ~(1 << bit)), ~0) >>>
      0;
    return [mask(0), mask(1)];
  }

  /** Takes in the links of the lights found so far. True if other lights have links now, so that records are out of date. */
  updateLinks(): boolean {
    if (!this.#changed.lights) return false;
    const before = this.#linked.map(({ path }) => path);
    this.#linked = [...this.#lights]
      .flatMap(([{ prim }, { links }]) => (links ? [{ path: prim.path, links }] : []))
      .sort((a, b) => Path.compare(a.path, b.path))
      .slice(0, MAX_LINKED_LIGHTS);
    return !valuesEqual(
      before,
      this.#linked.map(({ path }) => path),
    );
  }

  /** After an edit to a collection, the links must be found again. */
  forgetLinks(): void {
    this.#linked = [];
  }

  takeChanges(): { lights?: SceneLight[]; cameras?: SceneCamera[] } {
    const haveInstancesChanged = [...this.#layouts].some(([scope, layout]) => scope.layout !== layout);
    const changes: ReturnType<LightsAndCameras['takeChanges']> = {};
    if (this.#changed.lights || haveInstancesChanged) {
      changes.lights = byPath(
        [...this.#lights].flatMap(([node, entry]) => (node.isShown ? this.#placeLight(node, entry) : [])),
      );
    }
    if (this.#changed.cameras || haveInstancesChanged) {
      changes.cameras = byPath(
        [...this.#cameras].flatMap(([node, camera]) => place(node, node.matrix, camera, MOST_INSTANCES.camera)),
      );
    }
    if (changes.lights ?? changes.cameras) {
      this.#layouts = new Map(
        [...this.#lights.keys(), ...this.#cameras.keys()].map(({ scope }) => [scope, scope.layout]),
      );
    }
    this.#changed.lights = this.#changed.cameras = false;
    return changes;
  }

  #placeLight(node: SceneNode, { light, links, turn, emitter: emitterPath }: LightReading): SceneLight[] {
    const bit = this.#linked.findIndex(({ path }) => path === node.prim.path);
    const emitter = light.type === 'mesh' ? findEmitter(node, emitterPath) : undefined;
    const { matrix } = emitter ?? node;
    const turned = turn ? multiplyMatrices(allocateMatrix(), Float64Array.from(turn.elements), matrix) : matrix;
    const described = {
      ...light,
      linkBit: bit < 0 ? undefined : bit,
      ignoresLinks: links && bit < 0 && this.#linked.length === MAX_LINKED_LIGHTS,
      triangles: emitter && listTriangles(emitter),
    };
    return place(node, turned, described, MOST_INSTANCES.light);
  }
}

function byPath<T extends { path: string }>(items: T[]): T[] {
  return items.sort((a, b) => Number(a.path > b.path) - Number(a.path < b.path));
}

/** A copy for each instance of the node's scope. */
function place<T>(
  node: SceneNode,
  matrix: Float64Array,
  item: T,
  most: number,
): (T & { path: string; transform: number[] })[] {
  const placed: (T & { path: string; transform: number[] })[] = [];
  node.scope.forEachMatrix((outer) => {
    if (placed.length >= most) return;
    const { path } = describeInstance(node, placed.length, Number.NaN);
    placed.push({ ...item, path, transform: Array.from(multiplyMatrices(allocateMatrix(), matrix, outer)) });
  });
  return placed;
}

/** A GeometryLight names its shape. With MeshLightAPI the prim is its own. */
function findEmitter(node: SceneNode, target: Path | undefined): SceneNode {
  const { root } = node.scope;
  if (!root || !target?.hasPrefix(root.prim.path)) return node;
  return root.descend(namesBelow(root.prim.path, target)).node;
}

function listTriangles({ drawables }: SceneNode): Float32Array {
  const corners = drawables.flatMap(({ geometry, pose }) =>
    geometry.primitive === 'triangles' && geometry.indices
      ? [...gather(pose?.computePositions() ?? geometry.positions, 3, geometry.indices)]
      : [],
  );
  return Float32Array.from(corners);
}
