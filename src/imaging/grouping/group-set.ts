import type { Drawable } from '../adapters/adapter.ts';
import type { SceneBatch } from '../batch/scene-batch.ts';
import { countGeometryTriangles } from '../geometry/geometry.ts';
import { NOTHING, type SceneNode } from '../scene/scene-node.ts';
import { Group } from './group.ts';
import { InstanceTables } from './instance-table.ts';
import type { LightLinks, Part } from './part.ts';
import type { PartFormat } from './part-format.ts';
import { planGroups } from './plan-groups.ts';

/** All the groups of a scene. New parts wait until a batch is made, so that they can be merged. */
export class GroupSet {
  readonly #groups = new Map<number, Group>();
  #waitingFormats: PartFormat[] = [];
  #removed: number[] = [];
  #nextId = 1;

  get all(): ReadonlyMap<number, Group> {
    return this.#groups;
  }

  /** Makes these a node's parts. Those that fit the buffers of the old ones take their place. */
  setParts(node: SceneNode, drawables: readonly Drawable[], varies = false, lightLinks?: LightLinks): void {
    const { scope, parts: before } = node;
    const parts = new Array<Part>(drawables.length);
    for (let i = 0; i < drawables.length; i++) {
      const drawable = drawables[i];
      const format = scope.formats.find(drawable, scope, varies, lightLinks !== undefined);
      const fits = i < before.length && before[i].format === format && before[i].group?.replace(before[i], drawable);
      parts[i] = fits ? before[i] : this.#add(node, drawable, format, lightLinks);
    }
    for (let i = 0; i < before.length; i++) if (before[i] !== parts.at(i)) this.#remove(before[i]);
    node.parts = parts.length > 0 ? parts : NOTHING;
  }

  /** How many triangles the buffers hold, or will once the waiting parts have theirs. */
  countStoredTriangles(): number {
    const waiting = this.#waitingFormats.flatMap((format) => format.waiting.filter((part) => !part.isRemoved));
    let triangles = 0;
    for (const shape of new Set(waiting.map((part) => part.drawable.geometry)))
      triangles += countGeometryTriangles(shape);
    for (const group of this.#groups.values()) triangles += group.storedTriangles;
    return triangles;
  }

  takeChanges(): Pick<SceneBatch, 'removedGroups' | 'addedGroups' | 'updatedGroups'> {
    const instances = new InstanceTables();
    const updatedGroups = [...this.#groups.values()].flatMap((group) => group.takeUpdate(instances) ?? []);
    const plans = this.#waitingFormats.flatMap((format) => planGroups(format.waiting.splice(0)));
    const addedGroups = plans.map(({ parts, shapeCount }) => {
      const group = new Group(this.#nextId++, parts, shapeCount);
      this.#groups.set(group.id, group);
      return group.describe(instances);
    });
    const removedGroups = this.#removed;
    this.#removed = [];
    this.#waitingFormats = [];
    return { removedGroups, addedGroups, updatedGroups };
  }

  #add(node: SceneNode, drawable: Drawable, format: PartFormat, lightLinks: LightLinks | undefined): Part {
    return this.#wait({ node, drawable, format, lightLinks, group: undefined, row: 0, isRemoved: false });
  }

  #wait(part: Part): Part {
    part.group = undefined;
    if (part.format.waiting.push(part) === 1) this.#waitingFormats.push(part.format);
    return part;
  }

  /** A group that loses a part is broken up, and the rest of its parts wait for a new one. */
  #remove(part: Part): void {
    const { group } = part;
    part.isRemoved = true;
    if (!group) return;
    this.#groups.delete(group.id);
    this.#removed.push(group.id);
    for (const each of group.parts) this.#wait(each);
  }
}
