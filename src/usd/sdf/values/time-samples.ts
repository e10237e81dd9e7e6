import { ArrayEdit } from './array-edit.ts';
import { type Value, valuesEqual } from './values.ts';

/** How many of the ascending `times` are at or before `time`. */
export function countAtOrBefore(times: ArrayLike<number>, time: number): number {
  let low = 0;
  let high = times.length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (times[middle] <= time) low = middle + 1;
    else high = middle;
  }
  return low;
}

const UNKEPT: Value[] = [];

/** An attribute's values over time, in order. Immutable. */
export class TimeSamples {
  constructor(
    /** Ascending, without repeats. Attributes may share it. */
    readonly times: Float64Array,
    private readonly values: (Value | undefined)[],
    /** Decodes a value that `values` lacks, on its first use. */
    private readonly load?: (index: number) => Value,
    /** Whether any value is an `ArrayEdit`. Who passes `load` must say so. */
    readonly hasArrayEdits = values.some((value) => value instanceof ArrayEdit),
  ) {}

  /** @internal Samples too many to keep: `load` is asked each time. */
  static unkept(times: Float64Array, load: (index: number) => Value, hasArrayEdits = false): TimeSamples {
    return new TimeSamples(times, UNKEPT, load, hasArrayEdits);
  }

  /** From samples in any order. Of two at one time, the later wins. */
  static from(samples: Iterable<readonly [time: number, value: Value]>): TimeSamples {
    const byTime = new Map(samples);
    const times = Float64Array.from(byTime.keys()).sort();
    return new TimeSamples(
      times,
      Array.from(times, (time) => byTime.get(time)),
    );
  }

  /** @internal The samples of all the parts. Of two at one time, the earlier part's wins. Unkept ones stay so. */
  static join(parts: readonly TimeSamples[]): TimeSamples {
    if (parts.every(({ values }) => values !== UNKEPT))
      return TimeSamples.from(parts.toReversed().flatMap((part) => [...part]));
    const byTime = new Map<number, TimeSamples>();
    for (const part of parts.toReversed()) for (const time of part.times) byTime.set(time, part);
    const times = Float64Array.from(byTime.keys()).sort();
    const load = (index: number) => byTime.get(times[index])?.get(times[index]) as Value;
    const hasArrayEdits = parts.some((part) => part.hasArrayEdits);
    return TimeSamples.unkept(times, load, hasArrayEdits);
  }

  get length(): number {
    return this.times.length;
  }

  /** The value of sample number `index`: the same object every time, unless its file is read by range. */
  valueAt(index: number): Value {
    const value = this.values[index] ?? this.load?.(index);
    if (value === undefined) throw new RangeError(`There is no time sample number ${index}.`);
    if (this.values !== UNKEPT) this.values[index] = value;
    return value;
  }

  /** The index of the last sample at or before `time`, or -1 if all are later. */
  indexAtOrBefore(time: number): number {
    return countAtOrBefore(this.times, time) - 1;
  }

  /** The value at exactly `time`. */
  get(time: number): Value | undefined {
    const index = this.indexAtOrBefore(time);
    return this.times[index] === time ? this.valueAt(index) : undefined;
  }

  /** A copy with the sample at `time` set, or removed if `value` is `undefined`. */
  with(time: number, value: Value | undefined): TimeSamples {
    const before = this.indexAtOrBefore(time);
    const replaced = this.times[before] === time ? 1 : 0;
    const start = before + 1 - replaced;
    if (this.values === UNKEPT) return this.withUnkept(time, value, start, replaced);
    const values = this.load ? Array.from(this.times, (_, index) => this.valueAt(index)) : this.values;
    const edited = value === undefined ? values.toSpliced(start, replaced) : values.toSpliced(start, replaced, value);
    const times = new Float64Array(edited.length);
    times.set(this.times.subarray(0, start));
    if (value !== undefined) times[start] = time;
    times.set(this.times.subarray(before + 1), value === undefined ? start : start + 1);
    return new TimeSamples(times, edited);
  }

  *[Symbol.iterator](): IterableIterator<[time: number, value: Value]> {
    for (let index = 0; index < this.times.length; index++) yield [this.times[index], this.valueAt(index)];
  }

  private withUnkept(time: number, value: Value | undefined, start: number, replaced: number): TimeSamples {
    const added = value === undefined ? [] : [time];
    const times = Float64Array.from([...this.times].toSpliced(start, replaced, ...added));
    const load = (index: number) =>
      index === start && value !== undefined
        ? value
        : this.valueAt(index < start ? index : index + replaced - added.length);
    return TimeSamples.unkept(times, load, this.hasArrayEdits || value instanceof ArrayEdit);
  }

  equals(other: TimeSamples): boolean {
    return (
      valuesEqual(this.times, other.times) && this.times.every((_, i) => valuesEqual(this.valueAt(i), other.valueAt(i)))
    );
  }
}
