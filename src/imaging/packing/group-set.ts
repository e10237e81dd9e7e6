import { extendBox, isEmptyBox } from '../../usd/gf/index.ts';
import { countVertices, MAX_VERTICES } from '../batching/plan-merges.ts';
import { UnrolledInstances } from '../batching/unrolled-instances.ts';
import { emptyBounds } from '../geometry/geometry.ts';
import type { RecordChanges } from '../index/gprim-records.ts';
import type { RecordHighlight } from '../index/highlight.ts';
import { CONTENT, type GprimRecord, NOTHING, TRANSFORM, VISIBILITY } from '../index/scene-node.ts';
import type { GroupHighlight, PickId } from './draw-group.ts';
import { Group, type Part } from './group.ts';
import type { InstanceTables } from './instance-table.ts';
import { PartFormat } from './part-format.ts';
import { planGroups } from './plan-groups.ts';
import type { SceneDelta } from './scene-delta.ts';

/** Packs the records of a scene into groups, and keeps those up to date. */
export class GroupSet {
  readonly #groups = new Map<number, Group>();
  readonly #parts = new Map<GprimRecord, Part[]>();
  readonly #formats = new PartFormat();
  readonly #unrolled = new UnrolledInstances();
  /** The small groups that previews of this update have sent. They are merged again with the parts that follow. */
  readonly #provisional = new Set<Group>();
  /** While packing: the parts that are in no group, and the groups that were broken up. */
  readonly #waiting = new Set<Part>();
  readonly #removed: number[] = [];
  #nextId = 1;

  /** Without `batching`, each distinct shape is a group. */
  constructor(private readonly batching: boolean) {}

  get groups(): Group[] {
    return [...this.#groups.values()];
  }

  pack(
    changes: RecordChanges,
    isComplete: boolean,
  ): Pick<SceneDelta, 'removedGroups' | 'addedGroups' | 'updatedGroups'> {
    const drawn = this.batching ? this.#unrolled.translate(changes, (record) => this.#parts.has(record)) : changes;
    drawn.forEach((aspects, record) => {
      for (const { group } of aspects & CONTENT ? this.#setParts(record) : this.#partsOf(record)) {
        if (aspects & TRANSFORM) group?.touch('partTransforms');
        if (aspects & VISIBILITY) group?.touch('partVisibility');
      }
    });
    this.#reopenProvisional();
    const instances: InstanceTables = new Map();
    const updatedGroups = [...this.#groups.values()].flatMap((group) => group.takeUpdate(instances) ?? []);
    const addedGroups = planGroups(this.#waiting, this.batching).map(({ parts, shapeCount }) => {
      const group = new Group(this.#nextId++, parts, shapeCount);
      this.#groups.set(group.id, group);
      const vertices = parts.slice(0, shapeCount).reduce((sum, part) => sum + countVertices(part), 0);
      if (!isComplete && this.batching && vertices < MAX_VERTICES / 2) this.#provisional.add(group);
      return group.describe(instances);
    });
    if (isComplete) this.#provisional.clear();
    this.#waiting.clear();
    return { removedGroups: this.#removed.splice(0), addedGroups, updatedGroups };
  }

  summarize(meshes: number): Pick<SceneDelta, 'bounds' | 'statistics'> {
    const bounds = emptyBounds();
    const statistics = { meshes, triangles: 0, trianglesByLevel: [0, 0, 0, 0] };
    for (const group of this.#groups.values()) {
      if (group.bounds.every(Number.isFinite)) extendBox(bounds, group.bounds);
      statistics.triangles += group.triangles;
      for (let level = 0; level < 4; level++) statistics.trianglesByLevel[level] += group.trianglesByLevel[level];
    }
    return { bounds: isEmptyBox(bounds) ? null : bounds, statistics };
  }

  /** With the instance as the record's scope numbers it. */
  findRecord({ group: id, part, instance }: PickId): { record: GprimRecord; instance: number } | undefined {
    const group = this.#groups.get(id);
    const record = group?.parts[part]?.record;
    if (!record) return undefined;
    return (
      this.#unrolled.findOriginal(record) ?? { record, instance: instance - group.instances.firstOf(record.scope) }
    );
  }

  packHighlights(highlights: readonly RecordHighlight[]): GroupHighlight[] {
    const packed = new Map<Group, GroupHighlight>();
    for (const { record, bit, instanceBits } of this.#unrolled.translateHighlights(highlights)) {
      for (const { group, row } of this.#partsOf(record)) {
        if (!group) continue;
        const { instances } = group;
        const isJoined = instances.scopes.length > 1;
        const highlight = packed.get(group) ?? {
          group: group.id,
          partBits: new Uint8Array(group.parts.length),
          instanceBits: isJoined ? new Uint8Array(instances.count) : instanceBits,
        };
        if (isJoined && !instances.haveChanged)
          highlight.instanceBits.set(instanceBits, instances.firstOf(record.scope));
        highlight.partBits[row] |= bit;
        packed.set(group, highlight);
      }
    }
    return [...packed.values()];
  }

  #partsOf(record: GprimRecord): readonly Part[] {
    return this.#parts.get(record) ?? NOTHING;
  }

  /** New drawables that fit the buffers of the old ones take their place. */
  #setParts(record: GprimRecord): readonly Part[] {
    const before = this.#partsOf(record);
    const parts = record.drawables.map((drawable, i): Part => {
      const format = this.#formats.find(drawable, record, this.batching);
      const old = before.at(i);
      if (old?.format === format && old.group?.replace(old, drawable)) return old;
      const part = { record, drawable, format, group: undefined, row: 0 };
      this.#waiting.add(part);
      return part;
    });
    for (let i = 0; i < before.length; i++) if (before[i] !== parts.at(i)) this.#remove(before[i]);
    if (parts.length > 0) this.#parts.set(record, parts);
    else this.#parts.delete(record);
    return parts;
  }

  /** A group that loses a part is broken up, and the rest of its parts wait for a new one. */
  #remove(part: Part): void {
    if (part.group) this.#breakUp(part.group);
    this.#waiting.delete(part);
  }

  #breakUp(group: Group): void {
    this.#groups.delete(group.id);
    this.#provisional.delete(group);
    this.#removed.push(group.id);
    for (const part of group.parts) {
      part.group = undefined;
      this.#waiting.add(part);
    }
  }

  /** Their parts keep their place before the new ones. */
  #reopenProvisional(): void {
    if (this.#provisional.size === 0) return;
    const later = [...this.#waiting];
    const formats = new Set(later.map(({ format }) => format));
    this.#waiting.clear();
    for (const group of this.#provisional) if (formats.has(group.parts[0].format)) this.#breakUp(group);
    for (const part of later) this.#waiting.add(part);
  }
}
