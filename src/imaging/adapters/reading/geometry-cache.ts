import type { Primvar } from '../../../usd/schema/index.ts';
import { valuesEqual } from '../../../usd/sdf/index.ts';
import { haveSameValues, type PrimvarData } from '../../geometry/geometry.ts';

interface Entry {
  inputs: readonly unknown[];
  result: unknown;
  next: Entry | undefined;
}

type Values = Int32Array | Float32Array;

/** One array can meet any number of others, and the entries under a key are searched one by one. */
const ENTRIES_PER_KEY = 8;
const HASHED_VALUES = 12;
/** Shorter arrays are quicker to compare again than to look up. */
const REMEMBERED_LENGTH = 100;

/** Shares derived geometry between prims whose sources are the same, and between the frames of one prim. */
export class GeometryCache {
  /** The values of inherited primvars that do not vary, which many gprims ask for. */
  readonly stillPrimvars = new Map<Primvar, PrimvarData>();
  /** What is shared since the last edit, and from before it. A WeakMap slows down every collection while it grows. */
  readonly #shared = new Map<object, Entry>();
  readonly #sharedBefore = new WeakMap<object, Entry>();
  readonly #latest = new WeakMap<object, Entry>();
  readonly #byHash = new Map<number, Values>();
  readonly #twins = new WeakMap<Values, Values>();

  /** The first array seen with these contents, so that equal arrays can be told by identity. It may miss one. */
  intern<T extends Values>(array: T): T {
    const hash = hashSome(array);
    const known = this.#byHash.get(hash);
    if (known === array) return array;
    const isLong = array.length > REMEMBERED_LENGTH;
    const twin = isLong && this.#twins.get(array);
    if (twin) return twin as T;
    const first = known?.constructor === array.constructor && haveSameValues(known, array) ? (known as T) : array;
    if (first === array) this.#byHash.set(hash, array);
    if (known && isLong) this.#twins.set(array, first);
    return first;
  }

  /** Lets go of the arrays that an edit may have replaced. */
  release(): void {
    for (const [key, entry] of this.#shared) this.#sharedBefore.set(key, entry);
    this.#shared.clear();
    this.#byHash.clear();
    this.stillPrimvars.clear();
  }

  /** Keeps the result for as long as `key` lives. Inputs are compared by identity. */
  share<Result>(key: object, inputs: readonly unknown[], make: () => Result): Result {
    const first = this.#shared.get(key) ?? this.#sharedBefore.get(key);
    for (let entry = first, count = 1; entry; entry = entry.next, count++) {
      if (areIdentical(entry.inputs, inputs)) return entry.result as Result;
      if (count === ENTRIES_PER_KEY) entry.next = undefined;
    }
    const result = make();
    this.#shared.set(key, { inputs, result, next: first });
    return result;
  }

  /** Keeps only the latest result, so that playback piles nothing up. Inputs are compared by content. */
  reuse<Result>(owner: object, inputs: readonly unknown[], make: () => Result): Result {
    const entry = this.#latest.get(owner);
    const result = entry && valuesEqual(entry.inputs, inputs) ? (entry.result as Result) : make();
    this.#latest.set(owner, { inputs, result, next: undefined });
    return result;
  }
}

/** Strides by a number that is no multiple of 3, so as to meet every coordinate of a list of points. */
function hashSome(values: Values): number {
  const stride = Math.floor(values.length / HASHED_VALUES / 3) * 3 + 1;
  let hash = values.length;
  for (let i = values.length - 1; i >= 0; i -= stride) hash = (Math.imul(hash, 31) + ((values[i] * 1048573) | 0)) | 0;
  return hash >> 2;
}

function areIdentical(a: readonly unknown[], b: readonly unknown[]): boolean {
  if (a === b) return true;
  if (a.length !== b.length) return false;
  for (let i = 0; i < a.length; i++) if (a[i] !== b[i]) return false;
  return true;
}
