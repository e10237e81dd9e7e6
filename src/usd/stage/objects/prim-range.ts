import type { Prim } from './prim.ts';

/** By default only active, loaded, defined, concrete prims pass, and instances have no children. */
export interface PrimFilter {
  /** Also inactive, unloaded, undefined and abstract prims. */
  all?: boolean;
  instanceProxies?: boolean;
}

/** A depth-first walk, parents first. A prim that fails the filter is left out with its descendants. */
export class PrimRange implements IterableIterator<Prim> {
  readonly #pending: Prim[];
  readonly #filter: PrimFilter | undefined;
  #current: Prim | undefined = undefined;

  /** @internal */
  constructor(tops: readonly Prim[], filter: PrimFilter | undefined) {
    this.#pending = tops.toReversed();
    this.#filter = filter;
  }

  /** Skips the descendants of the prim that was returned last. */
  pruneChildren(): void {
    this.#current = undefined;
  }

  next(): IteratorResult<Prim> {
    const children = this.#current?.getChildren(this.#filter) ?? [];
    for (let at = children.length - 1; at >= 0; at--) this.#pending.push(children[at]);
    this.#current = this.#pending.pop();
    return this.#current ? { done: false, value: this.#current } : { done: true, value: undefined };
  }

  [Symbol.iterator](): this {
    return this;
  }
}
