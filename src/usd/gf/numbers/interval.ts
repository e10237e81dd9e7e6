type Bound = { value: number; closed: boolean };

/** A stretch of the number line whose ends may each be open or closed. An infinite end is always open. */
export class Interval {
  readonly min: number;
  readonly max: number;
  readonly minClosed: boolean;
  readonly maxClosed: boolean;

  /** Empty without arguments, and a single number with one. */
  constructor(min?: number, max = min, minClosed = min !== undefined, maxClosed = min !== undefined) {
    this.min = min ?? 0;
    this.max = max ?? 0;
    this.minClosed = minClosed && Math.abs(this.min) !== Infinity;
    this.maxClosed = maxClosed && Math.abs(this.max) !== Infinity;
  }

  /** All numbers. */
  static full(): Interval {
    return new Interval(-Infinity, Infinity);
  }

  isEmpty(): boolean {
    return this.min > this.max || (this.min === this.max && !(this.minClosed && this.maxClosed));
  }

  isFinite(): boolean {
    return Number.isFinite(this.min) && Number.isFinite(this.max);
  }

  getSize(): number {
    return this.max > this.min ? this.max - this.min : 0;
  }

  /** Whether it holds a number, or all of an interval. */
  contains(other: number | Interval): boolean {
    if (typeof other !== 'number') return this.intersection(other).equals(other);
    return (
      (this.minClosed ? other >= this.min : other > this.min) && (this.maxClosed ? other <= this.max : other < this.max)
    );
  }

  intersects(other: Interval): boolean {
    return !this.intersection(other).isEmpty();
  }

  intersection(other: Interval): Interval {
    if (this.isEmpty()) return this;
    if (other.isEmpty()) return new Interval();
    const [[ourMin, ourMax], [theirMin, theirMax]] = [this, other].map(boundsOf);
    return between(extreme([ourMin, theirMin], Math.max, 'every'), extreme([ourMax, theirMax], Math.min, 'every'));
  }

  /** The smallest interval that holds both. */
  hull(other: Interval): Interval {
    if (this.isEmpty()) return other;
    return other.isEmpty() ? this : spanning([this, other].flatMap(boundsOf));
  }

  /** Every sum of a number of each. Adding an empty interval changes nothing. */
  add(other: Interval): Interval {
    if (other.isEmpty()) return this;
    return new Interval(
      this.min + other.min,
      this.max + other.max,
      this.minClosed && other.minClosed,
      this.maxClosed && other.maxClosed,
    );
  }

  subtract(other: Interval): Interval {
    return this.add(other.negate());
  }

  negate(): Interval {
    return new Interval(-this.max, -this.min, this.maxClosed, this.minClosed);
  }

  /** Every product of a number of each. */
  multiply(other: Interval): Interval {
    const times = (a: Bound, b: Bound) => ({ value: a.value * b.value || 0, closed: a.closed && b.closed });
    return spanning(boundsOf(this).flatMap((ours) => boundsOf(other).map((theirs) => times(ours, theirs))));
  }

  /** Orders by `min` and then by `max`, a closed end before an open one. For `Array.sort`. */
  compare(other: Interval): number {
    const byMin = Math.sign(this.min - other.min) || Number(other.minClosed) - Number(this.minClosed);
    return byMin || Math.sign(this.max - other.max) || Number(other.maxClosed) - Number(this.maxClosed);
  }

  equals(other: Interval): boolean {
    return this.compare(other) === 0;
  }

  toString(): string {
    return `${this.minClosed ? '[' : '('}${this.min}, ${this.max}${this.maxClosed ? ']' : ')'}`;
  }
}

function boundsOf({ min, max, minClosed, maxClosed }: Interval): Bound[] {
  return [
    { value: min, closed: minClosed },
    { value: max, closed: maxClosed },
  ];
}

/** The least or greatest bound. Where several tie, it is closed if `some` or `every` one of them is. */
function extreme(bounds: Bound[], pick: (...values: number[]) => number, closedIf: 'some' | 'every'): Bound {
  const value = pick(...bounds.map((bound) => bound.value));
  return { value, closed: bounds.filter((bound) => bound.value === value)[closedIf]((bound) => bound.closed) };
}

function between(min: Bound, max: Bound): Interval {
  return new Interval(min.value, max.value, min.closed, max.closed);
}

function spanning(bounds: Bound[]): Interval {
  return between(extreme(bounds, Math.min, 'some'), extreme(bounds, Math.max, 'some'));
}
