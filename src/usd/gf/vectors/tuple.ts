import { lerp, type Numbers } from '../numbers/math.ts';

/**
 * A fixed row of numbers that never changes: the base of vectors and quaternions. It is indexed and iterated like an
 * array, and its methods take plain and typed arrays too.
 *
 * Each class computes in doubles. Its subclass for a lower precision only rounds what is stored.
 */
export abstract class Tuple implements ArrayLike<number>, Iterable<number> {
  readonly [index: number]: number;
  /** The number of components. The Euclidean length is `getLength()`. */
  abstract get length(): number;

  protected constructor(components: Numbers) {
    const self = this as Record<number, number>;
    for (let i = 0; i < components.length; i++) self[i] = this.round(components[i]);
  }

  protected round(value: number): number {
    return value;
  }

  /** A value of the same class with other components. */
  protected create(components: number[]): this {
    return new (this.constructor as new (...components: number[]) => this)(...components);
  }

  /** A copy with each component changed. */
  map(change: (component: number, index: number) => number): this {
    return this.create(this.toArray().map(change));
  }

  toArray(): number[] {
    const components: number[] = [];
    for (let i = 0; i < this.length; i++) components.push(this[i]);
    return components;
  }

  [Symbol.iterator](): Iterator<number> {
    return this.toArray().values();
  }

  add(other: Numbers): this {
    return this.map((value, i) => value + other[i]);
  }

  subtract(other: Numbers): this {
    return this.map((value, i) => value - other[i]);
  }

  scale(factor: number): this {
    return this.map((value) => value * factor);
  }

  divide(divisor: number): this {
    return this.map((value) => value / divisor);
  }

  negate(): this {
    return this.scale(-1);
  }

  /** This at 0 and `other` at 1. */
  lerp(alpha: number, other: Numbers): this {
    return this.map((value, i) => lerp(alpha, value, other[i]));
  }

  dot(other: Numbers): number {
    let sum = 0;
    for (let i = 0; i < this.length; i++) sum += this[i] * other[i];
    return this.round(sum);
  }

  getLengthSq(): number {
    return this.dot(this);
  }

  getLength(): number {
    return this.round(Math.sqrt(this.getLengthSq()));
  }

  equals(other: Numbers): boolean {
    return this.length === other.length && this.toArray().every((value, i) => value === other[i]);
  }

  /** Whether the distance to `other` is at most the tolerance. */
  isClose(other: Numbers, tolerance: number): boolean {
    return this.subtract(other).getLengthSq() <= tolerance * tolerance;
  }

  toString(): string {
    return `(${this.toArray().join(', ')})`;
  }
}
