import { clamp, MIN_VECTOR_LENGTH, type Numbers } from '../numbers/math.ts';
import { Tuple } from './tuple.ts';

/** What vectors of every size and precision share. */
export abstract class Vec extends Tuple {
  get x(): number {
    return this[0];
  }

  get y(): number {
    return this[1];
  }

  /** Of unit length, unless it is shorter than `epsilon`: then it is divided by that. */
  getNormalized(epsilon = MIN_VECTOR_LENGTH): this {
    return this.scale(1 / Math.max(this.getLength(), epsilon));
  }

  /** The part along a unit vector. */
  getProjection(onto: Numbers): this {
    const distance = this.dot(onto);
    return this.map((_, i) => onto[i] * distance);
  }

  /** The part at right angles to a unit vector. */
  getComplement(to: Numbers): this {
    return this.subtract(this.getProjection(to));
  }

  /** Multiplies component by component. */
  compMult(other: Numbers): this {
    return this.map((value, i) => value * other[i]);
  }

  /** Divides component by component. */
  compDiv(other: Numbers): this {
    return this.map((value, i) => value / other[i]);
  }

  /** `this + other * factor`. */
  addScaled(other: Numbers, factor: number): this {
    return this.map((value, i) => value + other[i] * factor);
  }
}

/** A vector of two doubles. */
export class Vec2d extends Vec {
  constructor(x = 0, y = x) {
    super([x, y]);
  }

  /** Reads two numbers of an array. */
  static from(values: Numbers, at = 0): Vec2d {
    return new this(values[at], values[at + 1]);
  }

  /** The unit vector along axis 0 or 1. */
  static axis(index: number): Vec2d {
    return new this().map((_, i) => Number(i === index));
  }

  get length(): 2 {
    return 2;
  }
}

/** A vector of three doubles. */
export class Vec3d extends Vec {
  constructor(x = 0, y = x, z = y) {
    super([x, y, z]);
  }

  /** Reads three numbers of an array. */
  static from(values: Numbers, at = 0): Vec3d {
    return new this(values[at], values[at + 1], values[at + 2]);
  }

  /** The unit vector along axis 0, 1 or 2. */
  static axis(index: number): Vec3d {
    return new this().map((_, i) => Number(i === index));
  }

  get length(): 3 {
    return 3;
  }

  get z(): number {
    return this[2];
  }

  cross(other: Numbers): this {
    const { x, y, z } = this;
    return this.create([y * other[2] - z * other[1], z * other[0] - x * other[2], x * other[1] - y * other[0]]);
  }

  /** Two unit vectors at right angles to this and each other. They shrink with it once it is shorter than `epsilon`. */
  buildOrthonormalFrame(epsilon = MIN_VECTOR_LENGTH): [this, this] {
    const length = this.getLength();
    if (length === 0) return [this, this];
    const unit = this.divide(length);
    const fromX = unit.cross([-1, 0, 0]);
    const first = (fromX.getLengthSq() < 1e-8 ? unit.cross([0, -1, 0]) : fromX).getNormalized();
    const size = Math.min(1, length / epsilon);
    return [first.scale(size), unit.cross(first).scale(size)];
  }

  /** Turns this unit vector towards another at a steady rate. */
  slerp(alpha: number, other: Numbers): this {
    const angle = Math.acos(clamp(this.dot(other), -1, 1));
    if (angle < 0.001) return this.lerp(alpha, other);
    const sine = Math.sin(angle);
    if (sine < 1e-5) {
      const [sideways] = this.buildOrthonormalFrame();
      return this.scale(Math.cos(alpha * Math.PI)).addScaled(sideways, Math.sin(alpha * Math.PI));
    }
    return this.scale(Math.sin((1 - alpha) * angle) / sine).addScaled(other, Math.sin(alpha * angle) / sine);
  }
}

/** A vector of four doubles. */
export class Vec4d extends Vec {
  constructor(x = 0, y = x, z = y, w = z) {
    super([x, y, z, w]);
  }

  /** Reads four numbers of an array. */
  static from(values: Numbers, at = 0): Vec4d {
    return new this(values[at], values[at + 1], values[at + 2], values[at + 3]);
  }

  /** The unit vector along axis 0, 1, 2 or 3. */
  static axis(index: number): Vec4d {
    return new this().map((_, i) => Number(i === index));
  }

  get length(): 4 {
    return 4;
  }

  get z(): number {
    return this[2];
  }

  get w(): number {
    return this[3];
  }

  /** Divided by `w`, which is taken as 1 if it is 0. */
  getHomogenized(): this {
    return this.map((value, i) => (i === 3 ? 1 : value / (this.w || 1)));
  }

  /** The point in space that these homogeneous coordinates stand for. */
  project(): Vec3d {
    return Vec3d.from(this.getHomogenized());
  }

  /** The cross product of the two projected points, with a `w` of 1. */
  homogeneousCross(other: Numbers): this {
    return this.create([...this.project().cross(Vec4d.from(other).project()), 1]);
  }
}
