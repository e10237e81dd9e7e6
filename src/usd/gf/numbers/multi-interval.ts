import { Interval } from './interval.ts';

/** A set of numbers made of intervals. It never changes: each edit gives a new set. */
export class MultiInterval implements Iterable<Interval> {
  /** In order, with a gap between each two, and none empty. */
  readonly intervals: readonly Interval[];

  constructor(intervals: Iterable<Interval> = []) {
    const merged: Interval[] = [];
    for (const next of [...intervals].filter((interval) => !interval.isEmpty()).sort((a, b) => a.compare(b))) {
      const last = merged.at(-1);
      if (last && gapBetween(last, next).isEmpty()) merged[merged.length - 1] = last.hull(next);
      else merged.push(next);
    }
    this.intervals = merged;
  }

  [Symbol.iterator](): Iterator<Interval> {
    return this.intervals.values();
  }

  isEmpty(): boolean {
    return this.intervals.length === 0;
  }

  /** The smallest interval that holds it all. */
  getBounds(): Interval {
    return this.intervals.reduce((bounds, interval) => bounds.hull(interval), new Interval());
  }

  /** Whether it holds a number, or all of a set that is not empty. */
  contains(other: number | Interval | MultiInterval): boolean {
    const parts = typeof other === 'number' ? [other] : toSet(other).intervals;
    return parts.length > 0 && parts.every((part) => this.intervals.some((interval) => interval.contains(part)));
  }

  union(other: Interval | MultiInterval): MultiInterval {
    return new MultiInterval([...this, ...toSet(other)]);
  }

  difference(other: Interval | MultiInterval): MultiInterval {
    return this.getComplement().union(other).getComplement();
  }

  intersection(other: Interval | MultiInterval): MultiInterval {
    return this.difference(toSet(other).getComplement());
  }

  getComplement(): MultiInterval {
    const fenced = [new Interval(-Infinity), ...this, new Interval(Infinity)];
    return new MultiInterval(fenced.slice(1).map((next, i) => gapBetween(fenced[i], next)));
  }

  /** Every sum of one of its numbers and one of the interval's. */
  arithmeticAdd(other: Interval): MultiInterval {
    return new MultiInterval(this.intervals.map((interval) => interval.add(other)));
  }

  getContainingInterval(value: number): Interval | undefined {
    return this.intervals.find((interval) => interval.contains(value));
  }

  /** The first interval that lies wholly above a number. */
  getNextNonContainingInterval(value: number): Interval | undefined {
    return this.intervals.find((interval) => interval.min >= value && !interval.contains(value));
  }

  /** The last interval that lies wholly below a number. */
  getPriorNonContainingInterval(value: number): Interval | undefined {
    return this.intervals.findLast((interval) => interval.max <= value && !interval.contains(value));
  }

  equals({ intervals }: MultiInterval): boolean {
    return this.intervals.length === intervals.length && this.intervals.every((ours, i) => ours.equals(intervals[i]));
  }
}

function gapBetween(low: Interval, high: Interval): Interval {
  return new Interval(low.max, high.min, !low.maxClosed, !high.minClosed);
}

function toSet(value: Interval | MultiInterval): MultiInterval {
  return value instanceof Interval ? new MultiInterval([value]) : value;
}
