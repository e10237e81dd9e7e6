import { FLOAT_MAX, type Numbers } from '../numbers/math.ts';
import { type Vec, Vec2d, Vec3d } from '../vectors/vec.ts';

/**
 * What aligned ranges of every dimension and precision share. They never change and include their ends.
 * `Point` is what they hand out, and `Input` what they take.
 */
export abstract class Range<Point extends Input, Input extends number | Numbers> {
  readonly min: Point;
  readonly max: Point;

  protected constructor(min: Input, max: Input) {
    this.min = this.createPoint(coordinates(min).map((value) => this.round(value)));
    this.max = this.createPoint(coordinates(max).map((value) => this.round(value)));
  }

  protected abstract createPoint(coordinates: number[]): Point;

  protected round(value: number): number {
    return value;
  }

  private create(min: Point, max: Point): this {
    return new (this.constructor as new (min: Point, max: Point) => this)(min, max);
  }

  private combine(a: Input, b: Input, join: (a: number, b: number) => number): Point {
    return this.createPoint(zip(a, b, join));
  }

  private endsOf(other: Input | Range<Point, Input>): [Input, Input] {
    return other instanceof Range ? [other.min, other.max] : [other, other];
  }

  isEmpty(): boolean {
    return zip(this.min, this.max, (min, max) => min > max).includes(true);
  }

  getSize(): Point {
    return this.combine(this.min, this.max, (min, max) => max - min);
  }

  getMidpoint(): Point {
    return this.combine(this.min, this.max, (min, max) => 0.5 * min + 0.5 * max);
  }

  /** Whether it holds a point, or both ends of a range. */
  contains(other: Input | Range<Point, Input>): boolean {
    const isBelow = (a: Input, b: Input) => !zip(a, b, (low, high) => low <= high).includes(false);
    return this.endsOf(other).every((point) => isBelow(this.min, point) && isBelow(point, this.max));
  }

  /** The smallest range that also holds a point or another range. */
  union(other: Input | Range<Point, Input>): this {
    const [min, max] = this.endsOf(other);
    return this.create(this.combine(this.min, min, Math.min), this.combine(this.max, max, Math.max));
  }

  intersection(other: Range<Point, Input>): this {
    return this.create(this.combine(this.min, other.min, Math.max), this.combine(this.max, other.max, Math.min));
  }

  /** The squared distance to a point: zero inside. */
  getDistanceSquared(point: Input): number {
    const [min, max] = [coordinates(this.min), coordinates(this.max)];
    const gap = (value: number, i: number) => (value < min[i] ? min[i] - value : Math.max(0, value - max[i]));
    return coordinates(point).reduce((sum, value, i) => sum + gap(value, i) ** 2, 0);
  }

  /** Every sum of a point of each. */
  add(other: Range<Point, Input>): this {
    const sum = (a: number, b: number) => a + b;
    return this.create(this.combine(this.min, other.min, sum), this.combine(this.max, other.max, sum));
  }

  /** Every difference of a point of each. */
  subtract(other: Range<Point, Input>): this {
    return this.add(other.scale(-1));
  }

  /** Scales about the origin. */
  scale(factor: number): this {
    const [min, max] = [this.min, this.max].map((end) =>
      this.createPoint(coordinates(end).map((value) => value * factor)),
    );
    return factor > 0 ? this.create(min, max) : this.create(max, min);
  }

  equals(other: Range<Point, Input>): boolean {
    const theirs = other.toArray();
    return this.toArray().every((value, i) => value === theirs[i]);
  }

  /** The minimum and then the maximum, like an `extent`. */
  toArray(): number[] {
    return [...coordinates(this.min), ...coordinates(this.max)];
  }
}

function coordinates(point: number | Numbers): number[] {
  return typeof point === 'number' ? [point] : Array.from(point);
}

function zip<Result>(a: number | Numbers, b: number | Numbers, join: (a: number, b: number) => Result): Result[] {
  const others = coordinates(b);
  return coordinates(a).map((value, i) => join(value, others[i]));
}

/** Bit `n` of the index picks the maximum on axis `n`. */
function cornerOf<Point extends Vec>({ min, max }: { min: Point; max: Point }, index: number): Point {
  return min.map((value, axis) => ((index >> axis) & 1 ? max[axis] : value));
}

/** A range of doubles. */
export class Range1d extends Range<number, number> {
  /** Empty by default. */
  constructor(min = FLOAT_MAX, max = -FLOAT_MAX) {
    super(min, max);
  }

  protected createPoint([value]: number[]): number {
    return value;
  }
}

/** An aligned rectangle of doubles. */
export class Range2d extends Range<Vec2d, Numbers> {
  /** Empty by default. */
  constructor(min: Numbers = new Vec2d(FLOAT_MAX), max: Numbers = new Vec2d(-FLOAT_MAX)) {
    super(min, max);
  }

  protected createPoint(coordinates: number[]): Vec2d {
    return Vec2d.from(coordinates);
  }

  /** Corners 0 to 3: left bottom, right bottom, left top, right top. */
  getCorner(index: number): Vec2d {
    return cornerOf(this, index);
  }

  /** The quarter at a corner. */
  getQuadrant(index: number): Range2d {
    return new Range2d().union(this.getCorner(index)).union(this.getMidpoint());
  }
}

/** An aligned box of doubles. */
export class Range3d extends Range<Vec3d, Numbers> {
  /** Empty by default. */
  constructor(min: Numbers = new Vec3d(FLOAT_MAX), max: Numbers = new Vec3d(-FLOAT_MAX)) {
    super(min, max);
  }

  /** Reads six numbers of an array, such as an `extent`. */
  static from(box: Numbers, at = 0): Range3d {
    return new this(Vec3d.from(box, at), Vec3d.from(box, at + 3));
  }

  protected createPoint(coordinates: number[]): Vec3d {
    return Vec3d.from(coordinates);
  }

  /** Corners 0 to 7: x changes fastest, then y, then z. */
  getCorner(index: number): Vec3d {
    return cornerOf(this, index);
  }

  /** The eighth at a corner. */
  getOctant(index: number): Range3d {
    return new Range3d().union(this.getCorner(index)).union(this.getMidpoint());
  }
}

/** A {@link Range1d} of floats. */
export class Range1f extends Range1d {
  protected override round(value: number): number {
    return Math.fround(value);
  }
}

/** A {@link Range2d} of floats. */
export class Range2f extends Range2d {
  protected override round(value: number): number {
    return Math.fround(value);
  }
}

/** A {@link Range3d} of floats. */
export class Range3f extends Range3d {
  protected override round(value: number): number {
    return Math.fround(value);
  }
}
