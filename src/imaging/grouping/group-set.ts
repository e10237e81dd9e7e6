import type { Drawable } from '../adapters/adapter.ts';
import type { SceneBatch } from '../batch/scene-batch.ts';
import { NOTHING, type SceneNode } from '../scene/scene-node.ts';
import { Group } from './group.ts';
import { InstanceTables } from './instance-table.ts';
import { describeFormat, type LightLinks, type Part } from './part.ts';
import { planGroups } from './plan-groups.ts';

/** All the groups of a scene. New parts wait here until a batch is made, so that they can be merged. */
export class GroupSet {
  readonly #groups = new Map<number, Group>();
  readonly #waiting = new Set<Part>();
  #removed: number[] = [];
  #nextId = 1;

  get all(): ReadonlyMap<number, Group> {
    return this.#groups;
  }

  /** Makes these a node's parts. Those that fit the buffers of the old ones take their place. */
  setParts(node: SceneNode, drawables: readonly Drawable[], varies = false, lightLinks?: LightLinks): void {
    const before = node.parts;
    const parts = drawables.map((drawable, i): Part => {
      const format = describeFormat(drawable, node.scope, varies, lightLinks !== undefined);
      const old = before.at(i);
      if (old?.format === format && old.group?.replace(old, drawable)) return old;
      const part = { node, drawable, format, lightLinks, group: undefined, row: 0 };
      this.#waiting.add(part);
      return part;
    });
    node.parts = parts.length > 0 ? parts : NOTHING;
    before.forEach((part, i) => {
      if (part !== parts.at(i)) this.#remove(part);
    });
  }

  takeChanges(): Pick<SceneBatch, 'removedGroups' | 'addedGroups' | 'updatedGroups'> {
    const instances = new InstanceTables();
    const updatedGroups = [...this.#groups.values()].flatMap((group) => group.takeUpdate(instances) ?? []);
    const addedGroups = planGroups(this.#waiting).map(({ parts, shapeCount }) => {
      const group = new Group(this.#nextId++, parts, shapeCount);
      this.#groups.set(group.id, group);
      return group.describe(instances);
    });
    const removedGroups = this.#removed;
    this.#removed = [];
    this.#waiting.clear();
    return { removedGroups, addedGroups, updatedGroups };
  }

  /** A group that loses a part is broken up, and the rest of its parts wait for a new one. */
  #remove(part: Part): void {
    const { group } = part;
    if (group) {
      this.#groups.delete(group.id);
      this.#removed.push(group.id);
      for (const each of group.parts) {
        each.group = undefined;
        this.#waiting.add(each);
      }
    }
    this.#waiting.delete(part);
  }
}
