import { multiplyMatrices } from '../../usd/gf/index.ts';
import { Path } from '../../usd/sdf/index.ts';
import type { Prim } from '../../usd/stage/index.ts';
import type { Drawable } from '../adapters/reading/drawable.ts';
import { DISPLAY_PRIMVARS } from '../adapters/reading/read-primvars.ts';
import { allocateMatrix } from '../geometry/array-pool.ts';
import type { RecordChanges } from '../index/gprim-records.ts';
import type { RecordHighlight } from '../index/highlight.ts';
import { CONTENT, type GprimRecord, NOTHING, TRANSFORM, VISIBILITY } from '../index/scene-node.ts';
import { type InstanceLayout, Scope } from '../index/scope.ts';

/** About as many parts as cost what one draw call does. A prototype that would give more stays instanced. */
const MOST_PARTS = 64;
/** Fewer small prototypes than this are too few draw calls to matter. */
const FEWEST_PROTOTYPES = 32;

const THE_ONE_INSTANCE = Uint8Array.of(1);

const hasAnimatedInstances = ({ sources }: Scope): boolean =>
  [...sources].some(({ node }) => node.moves || node.varying !== 0 || hasAnimatedInstances(node.scope));

/** One instance of a record, which stands in the world as a record of its own. */
class Unrolled implements GprimRecord {
  readonly matrix = allocateMatrix();
  readonly deforms = false;
  readonly moves: boolean;
  /** The prim of the world that brings it, and whose bounds follow it. */
  readonly prim: Prim;
  drawables: readonly Drawable[] = NOTHING;
  isShown = false;

  constructor(
    readonly original: GprimRecord,
    readonly instance: number,
    readonly scope: Scope,
  ) {
    this.moves = original.moves || hasAnimatedInstances(original.scope);
    this.prim = original.prim;
    for (let at = original.scope.locate(instance); at; at = at.source.node.scope.locate(at.outer))
      this.prim = at.source.node.prim;
  }

  get lightLinks() {
    return this.original.lightLinks;
  }
}

function isSmall({ scope, drawables, deforms }: GprimRecord): boolean {
  const merges = ({ geometry, material, pose }: Drawable) =>
    !(geometry.primitive === 'points' || geometry.field || pose) &&
    !(material?.primvars ?? DISPLAY_PRIMVARS).some((name) => scope.primvarSizes.has(name));
  if (scope.type === 'world' || deforms || drawables.length === 0) return false;
  return scope.layout.count * scope.drawableCount <= MOST_PARTS && drawables.every(merges);
}

function countPrototypes(changes: RecordChanges, counts: (record: GprimRecord) => boolean): number {
  const prototypes = new Set<Scope>();
  for (const [record, aspects] of changes) if (aspects & CONTENT && counts(record)) prototypes.add(record.scope);
  return prototypes.size;
}

/**
 * Robots and converted CAD have thousands of prototypes with a few instances each, and each would be a draw call.
 * This gives their instances as records of the world, which merge as any others do.
 */
export class UnrolledInstances {
  readonly #world = new Scope(Path.root, 'world');
  readonly #scopes = new Map<Scope, { layout: InstanceLayout; records: Map<GprimRecord, Unrolled[]> }>();

  /** The changes, in terms of what is drawn. A record that `isDrawn` with an instance table stays so. */
  translate(given: RecordChanges, isDrawn: (record: GprimRecord) => boolean): RecordChanges {
    const isCandidate = (record: GprimRecord) => isSmall(record) && !isDrawn(record);
    if (this.#scopes.size === 0 && countPrototypes(given, isCandidate) < FEWEST_PROTOTYPES) return given;

    const changes = new Map<GprimRecord, number>();
    for (const [record, aspects] of this.#withMovedInstances(given)) {
      if (isCandidate(record)) this.#place(record, aspects, changes);
      else changes.set(record, aspects | this.#retire(record, changes));
    }
    return changes;
  }

  /** The record and the instance that an unrolled one stands for. */
  findOriginal(record: GprimRecord): { record: GprimRecord; instance: number } | undefined {
    return record instanceof Unrolled ? { record: record.original, instance: record.instance } : undefined;
  }

  translateHighlights(highlights: readonly RecordHighlight[]): RecordHighlight[] {
    return highlights.flatMap((highlight) => {
      const unrolled = this.#find(highlight.record);
      if (!unrolled) return highlight;
      return unrolled
        .filter(({ instance }) => highlight.bit & highlight.instanceBits[instance])
        .map((record) => ({ record, bit: 1, instanceBits: THE_ONE_INSTANCE }));
    });
  }

  #find(record: GprimRecord): Unrolled[] | undefined {
    return this.#scopes.get(record.scope)?.records.get(record);
  }

  #withMovedInstances(given: RecordChanges): RecordChanges {
    const all = new Map(given);
    for (const [scope, known] of this.#scopes) {
      if (known.layout === scope.layout) continue;
      known.layout = scope.layout;
      for (const record of known.records.keys()) all.set(record, (all.get(record) ?? 0) | TRANSFORM | VISIBILITY);
    }
    return all;
  }

  /** Those that are left over when instances go are hidden, and serve again when they come back. */
  #place(record: GprimRecord, aspects: number, changes: Map<GprimRecord, number>): void {
    const { scope } = record;
    const known = this.#scopes.get(scope) ?? { layout: scope.layout, records: new Map() };
    const unrolled: Unrolled[] = known.records.get(record) ?? [];
    this.#scopes.set(scope, known);
    known.records.set(record, unrolled);
    let count = 0;
    scope.forEachMatrix((toWorld) => {
      unrolled[count] ??= new Unrolled(record, count, this.#world);
      multiplyMatrices(unrolled[count++].matrix, record.matrix, toWorld);
    });
    for (const each of unrolled) {
      changes.set(each, each.drawables === record.drawables ? aspects : aspects | CONTENT);
      each.drawables = record.drawables;
      each.isShown = record.isShown && each.instance < count;
    }
  }

  /** Gives `CONTENT` if the record was unrolled, since it must now be drawn itself. */
  #retire(record: GprimRecord, changes: Map<GprimRecord, number>): number {
    const unrolled = this.#find(record);
    if (!unrolled) return 0;
    for (const each of unrolled) {
      each.drawables = NOTHING;
      changes.set(each, CONTENT);
    }
    const records = this.#scopes.get(record.scope)?.records;
    if (records?.delete(record) && records.size === 0) this.#scopes.delete(record.scope);
    return CONTENT;
  }
}
