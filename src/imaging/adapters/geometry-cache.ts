import { valuesEqual } from '../../usd/sdf/index.ts';

interface Entry {
  inputs: readonly unknown[];
  result: unknown;
}

/** One array can meet any number of others, and the entries under a key are searched one by one. */
const ENTRIES_PER_KEY = 8;

/** Shares derived geometry between prims whose sources are the very same arrays, and between the frames of one prim. */
export class GeometryCache {
  readonly #shared = new WeakMap<object, Entry[]>();
  readonly #latest = new WeakMap<object, Entry>();

  /** Keeps the result for as long as `key` lives. Inputs are compared by identity. */
  share<Result>(key: object, inputs: readonly unknown[], make: () => Result): Result {
    const entries = this.#shared.get(key);
    for (const entry of entries ?? []) if (areIdentical(entry.inputs, inputs)) return entry.result as Result;
    const result = make();
    if (!entries) this.#shared.set(key, [{ inputs, result }]);
    else if (entries.push({ inputs, result }) > ENTRIES_PER_KEY) entries.shift();
    return result;
  }

  /** Keeps only the latest result, so that playback piles nothing up. Inputs are compared by content. */
  reuse<Result>(owner: object, inputs: readonly unknown[], make: () => Result): Result {
    const entry = this.#latest.get(owner);
    const result = entry && valuesEqual(entry.inputs, inputs) ? (entry.result as Result) : make();
    this.#latest.set(owner, { inputs, result });
    return result;
  }
}

function areIdentical(a: readonly unknown[], b: readonly unknown[]): boolean {
  if (a.length !== b.length) return false;
  for (let i = 0; i < a.length; i++) if (a[i] !== b[i]) return false;
  return true;
}
