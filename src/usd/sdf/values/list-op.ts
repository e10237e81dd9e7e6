import { valuesEqual } from './values.ts';

export type ListOpKind = 'explicit' | 'deleted' | 'added' | 'prepended' | 'appended' | 'ordered';

const EDIT_KINDS = ['deleted', 'added', 'prepended', 'appended', 'ordered'] as const;

/** In the order in which they are applied and written. */
export const LIST_OP_KINDS: readonly ListOpKind[] = ['explicit', ...EDIT_KINDS];

export type ListOpItems<T> = { readonly [Kind in ListOpKind]?: readonly T[] };

const NONE: readonly never[] = [];

/** References and payloads are equal by content. Every other item is a primitive or an interned path. */
const comparesByContent = (item: unknown) => typeof item === 'object' && item !== null && 'equals' in item;

function memberTest<T>(items: readonly T[]): (item: T) => boolean {
  if (comparesByContent(items[0])) return (item) => items.some((other) => valuesEqual(item, other));
  if (items.length < 16) return (item) => items.includes(item);
  const set = new Set(items);
  return (item) => set.has(item);
}

function without<T>(items: readonly T[], unwanted: readonly T[]): readonly T[] {
  if (items.length === 0 || unwanted.length === 0) return items;
  const isUnwanted = memberTest(unwanted);
  return items.filter((item) => !isUnwanted(item));
}

/** `items` with only the first of each that is equal. */
export function uniqueItems<T>(items: readonly T[]): readonly T[] {
  if (items.length < 2) return items;
  if (!comparesByContent(items[0])) return [...new Set(items)];
  return items.filter((item, index) => items.findIndex((other) => valuesEqual(item, other)) === index);
}

/**
 * Puts the items that `order` names in that order. Each takes along the unnamed items that follow it;
 * those before the first named one stay in front. This is also how `reorder` sorts children and properties.
 */
export function applyOrdering<T>(items: readonly T[], order: readonly T[]): readonly T[] {
  if (order.length === 0 || items.length < 2) return items;
  const ranks = new Map(uniqueItems(order).map((item, rank) => [item, rank]));
  const rankOf = comparesByContent(order[0])
    ? (item: T) => order.findIndex((other) => valuesEqual(item, other))
    : (item: T) => ranks.get(item) ?? -1;
  let current = -1;
  const ranked = items.map((item) => {
    const rank = rankOf(item);
    if (rank >= 0) current = rank;
    return { item, rank: current };
  });
  return ranked.sort((a, b) => a.rank - b.rank).map(({ item }) => item);
}

/** An immutable edit of a list: either the whole list, or changes to what weaker opinions give. */
export class ListOp<T> implements ListOpItems<T> {
  /** If defined, even as empty, this replaces the weaker list and the other parts are empty. */
  readonly explicit: readonly T[] | undefined;
  readonly deleted: readonly T[];
  readonly added: readonly T[];
  readonly prepended: readonly T[];
  readonly appended: readonly T[];
  readonly ordered: readonly T[];

  constructor(items: ListOpItems<T> = {}) {
    const edits = items.explicit ? undefined : items;
    this.explicit = items.explicit;
    this.deleted = edits?.deleted ?? NONE;
    this.added = edits?.added ?? NONE;
    this.prepended = edits?.prepended ?? NONE;
    this.appended = edits?.appended ?? NONE;
    this.ordered = edits?.ordered ?? NONE;
  }

  /** Whether this says nothing at all. An explicit empty list says something. */
  get isEmpty(): boolean {
    return !this.explicit && this.allItems().length === 0;
  }

  /** Every item that any part mentions. */
  allItems(): T[] {
    return LIST_OP_KINDS.flatMap((kind) => this[kind] ?? NONE);
  }

  /** A copy with one part replaced. Going from explicit to edits, or back, drops the other parts. */
  with(kind: ListOpKind, items: readonly T[]): ListOp<T> {
    return new ListOp({ ...this, explicit: undefined, [kind]: items });
  }

  /** A copy with each item converted, and dropped where `convert` gives `undefined`. */
  map<U>(convert: (item: T, kind: ListOpKind) => U | undefined): ListOp<U> {
    const mapPart = (items: readonly T[], kind: ListOpKind) =>
      items.length ? items.map((item) => convert(item, kind)).filter((item) => item !== undefined) : NONE;
    if (this.explicit) return new ListOp<U>({ explicit: mapPart(this.explicit, 'explicit') });
    return new ListOp<U>(Object.fromEntries(EDIT_KINDS.map((kind) => [kind, mapPart(this[kind], kind)])));
  }

  /** The list that results from editing `weaker`, which is left as it is. */
  apply(weaker: readonly T[] = NONE): readonly T[] {
    if (this.explicit) return uniqueItems(this.explicit);
    let list = without(weaker, this.deleted);
    if (this.added.length) list = uniqueItems([...list, ...this.added]);
    if (this.prepended.length) list = uniqueItems(list.length ? [...this.prepended, ...list] : this.prepended);
    if (this.appended.length)
      list = [...without(list, this.appended), ...uniqueItems(this.appended.toReversed()).toReversed()];
    return applyOrdering(list, this.ordered);
  }

  /** One edit that does what `weaker` and then this do. There is none if `add` or `reorder` meet another edit. */
  combine(weaker: ListOp<T>): ListOp<T> | undefined {
    if (this.explicit) return this;
    if (this.added.length || this.ordered.length) return undefined;
    if (weaker.explicit) return new ListOp({ explicit: this.apply(weaker.explicit) });
    if (weaker.added.length || weaker.ordered.length) return undefined;
    const placed = [...this.prepended, ...this.appended];
    const touched = [...this.deleted, ...placed];
    return new ListOp({
      deleted: without(uniqueItems([...weaker.deleted, ...this.deleted]), placed),
      prepended: [...without(this.prepended, this.appended), ...without(weaker.prepended, touched)],
      appended: [...without(weaker.appended, touched), ...this.appended],
    });
  }

  /** @internal `add` and `reorder` combine with no other edit: the first becomes `append`, and the second is dropped. */
  withoutOldEdits(): ListOp<T> {
    return new ListOp({ ...this, appended: uniqueItems([...this.appended, ...this.added]), added: [], ordered: [] });
  }

  equals(other: ListOp<T>): boolean {
    return LIST_OP_KINDS.every((kind) => valuesEqual(this[kind], other[kind]));
  }
}
