import type { Drawable } from '../adapters/reading/drawable.ts';
import { countGeometryTriangles, type Geometry } from '../geometry/geometry.ts';
import { CONTENT, type GprimRecord, type SceneNode } from './scene-node.ts';

/** The records that have changed, each with its aspects that have: `TRANSFORM`, `VISIBILITY` and `CONTENT`. */
export type RecordChanges = ReadonlyMap<GprimRecord, number>;

/** Keeps count of what the records use, and a list of those that have changed. One that is gone has no drawables. */
export class GprimRecords {
  /** In all the distinct shapes, however often each is drawn. */
  storedTriangles = 0;
  /** How many drawables have each material, by its id. */
  readonly materialUses = new Map<number, number>();
  readonly #shapeUses = new Map<Geometry, number>();
  #changes = new Map<GprimRecord, number>();

  setDrawables(node: SceneNode, drawables: readonly Drawable[]): void {
    if (node.drawables.length + drawables.length === 0) return;
    for (const drawable of drawables) this.#count(drawable, 1);
    for (const drawable of node.drawables) this.#count(drawable, -1);
    node.scope.drawableCount += drawables.length - node.drawables.length;
    node.drawables = drawables;
    this.#note(node, CONTENT);
  }

  touch(node: SceneNode, aspect: number): void {
    if (node.drawables.length > 0) this.#note(node, aspect);
  }

  takeChanges(): RecordChanges {
    const changes = this.#changes;
    this.#changes = new Map();
    return changes;
  }

  #note(node: SceneNode, aspect: number): void {
    this.#changes.set(node, (this.#changes.get(node) ?? 0) | aspect);
  }

  #count({ geometry, material }: Drawable, step: number): void {
    if (material) tally(this.materialUses, material.id, step);
    if (tally(this.#shapeUses, geometry, step)) this.storedTriangles += step * countGeometryTriangles(geometry);
  }
}

/** True if that was the first use, or the last. */
function tally<Key>(uses: Map<Key, number>, key: Key, step: number): boolean {
  const before = uses.get(key) ?? 0;
  if (before + step === 0) return uses.delete(key);
  uses.set(key, before + step);
  return before === 0;
}
