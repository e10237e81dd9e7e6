import { slerpQuats } from '../flat/flat-transform.ts';
import { roundToHalf } from '../numbers/half.ts';
import { MIN_VECTOR_LENGTH, type Numbers } from '../numbers/math.ts';
import { Tuple } from '../vectors/tuple.ts';
import { Vec3d } from '../vectors/vec.ts';

/** A quaternion of doubles. Its components are x, y, z and then the real part, as in USD's arrays and in three. */
export class Quatd extends Tuple {
  /** The identity by default. */
  constructor(real = 1, imaginary: Numbers = [0, 0, 0]) {
    super([imaginary[0], imaginary[1], imaginary[2], real]);
  }

  /** Reads x, y, z and the real part from an array. */
  static from(values: Numbers, at = 0): Quatd {
    return new this(values[at + 3], Vec3d.from(values, at));
  }

  protected override create(components: number[]): this {
    return new (this.constructor as new (real: number, imaginary: Numbers) => this)(components[3], components);
  }

  get length(): 4 {
    return 4;
  }

  get real(): number {
    return this[3];
  }

  get imaginary(): Vec3d {
    return Vec3d.from(this);
  }

  /** Of unit length, or the identity if it is shorter than `epsilon`. */
  getNormalized(epsilon = MIN_VECTOR_LENGTH): this {
    const length = this.getLength();
    return length < epsilon ? this.create([0, 0, 0, 1]) : this.divide(length);
  }

  getConjugate(): this {
    return this.map((value, i) => (i === 3 ? value : -value));
  }

  getInverse(): this {
    return this.getConjugate().divide(this.getLengthSq());
  }

  /** The Hamilton product: the rotation of `other`, and then this one. */
  multiply(other: Quatd): this {
    const { real, imaginary } = this;
    const vector = imaginary.cross(other).addScaled(other, real).addScaled(imaginary, other.real);
    return this.create([...vector, real * other.real - imaginary.dot(other)]);
  }

  /** Rotates a point. The quaternion need not have unit length. */
  transform(point: Numbers): Vec3d {
    const { real, imaginary } = this;
    return imaginary
      .scale(2 * imaginary.dot(point))
      .addScaled(point, real * real - imaginary.getLengthSq())
      .addScaled(imaginary.cross(point), 2 * real)
      .divide(this.getLengthSq());
  }

  /** This at 0 and `other` at 1, along the shorter arc. */
  slerp(alpha: number, other: Quatd): this {
    return this.create(slerpQuats<number[]>([], alpha, this, other));
  }

  /** The real part comes first, as in USD text. */
  override toString(): string {
    return `(${[this.real, ...this.imaginary].join(', ')})`;
  }
}

/** A {@link Quatd} of floats. */
export class Quatf extends Quatd {
  protected override round(value: number): number {
    return Math.fround(value);
  }
}

/** A {@link Quatd} of half floats. */
export class Quath extends Quatd {
  protected override round(value: number): number {
    return roundToHalf(value);
  }
}
