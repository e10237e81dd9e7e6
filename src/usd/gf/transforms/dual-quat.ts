import { MIN_VECTOR_LENGTH, type Numbers } from '../numbers/math.ts';
import type { Vec3d } from '../vectors/vec.ts';
import { Quatd, Quatf, Quath } from './quat.ts';

/** A dual quaternion of doubles. One of unit length is a rotation and then a translation. */
export class DualQuatd {
  readonly real: Quatd;
  readonly dual: Quatd;

  /** The identity by default. */
  constructor(real = new Quatd(), dual = new Quatd(0)) {
    this.real = this.round(real);
    this.dual = this.round(dual);
  }

  /** A rotation and then a translation. */
  static fromTransform(rotation: Quatd, translation: Numbers): DualQuatd {
    return new this(rotation).withTranslation(translation);
  }

  protected round(quat: Quatd): Quatd {
    return Quatd.from(quat);
  }

  private create(real?: Quatd, dual?: Quatd): this {
    return new (this.constructor as new (real?: Quatd, dual?: Quatd) => this)(real, dual);
  }

  withTranslation(translation: Numbers): this {
    return this.create(this.real, new Quatd(0, translation).scale(0.5).multiply(this.real));
  }

  /** For one of unit length. */
  getTranslation(): Vec3d {
    return this.dual.multiply(this.real.getConjugate()).imaginary.scale(2);
  }

  /** The length is a dual number. */
  getLength(): { real: number; dual: number } {
    const real = this.real.getLength();
    return { real, dual: real === 0 ? 0 : this.real.dot(this.dual) / real };
  }

  /** Of unit length, or the identity if its real part is shorter than `epsilon`. */
  getNormalized(epsilon = MIN_VECTOR_LENGTH): this {
    const length = this.real.getLength();
    if (length < epsilon) return this.create();
    const { real, dual } = this.scale(1 / length);
    return this.create(real, dual.subtract(real.scale(real.dot(dual))));
  }

  getConjugate(): this {
    return this.create(this.real.getConjugate(), this.dual.getConjugate());
  }

  /** The identity if it has no real part. */
  getInverse(): this {
    const lengthSq = this.real.getLengthSq();
    if (lengthSq === 0) return this.create();
    const { real, dual } = this.getConjugate().scale(1 / lengthSq);
    return this.create(real, dual.subtract(real.scale((2 * this.real.dot(this.dual)) / lengthSq)));
  }

  add(other: DualQuatd): this {
    return this.create(this.real.add(other.real), this.dual.add(other.dual));
  }

  subtract(other: DualQuatd): this {
    return this.add(other.scale(-1));
  }

  scale(factor: number): this {
    return this.create(this.real.scale(factor), this.dual.scale(factor));
  }

  /** The transform of `other`, and then this one. */
  multiply(other: DualQuatd): this {
    return this.create(
      this.real.multiply(other.real),
      this.real.multiply(other.dual).add(this.dual.multiply(other.real)),
    );
  }

  dot(other: DualQuatd): number {
    return this.real.dot(other.real) + this.dual.dot(other.dual);
  }

  transform(point: Numbers): Vec3d {
    return this.real.transform(point).add(this.getTranslation());
  }

  equals(other: DualQuatd): boolean {
    return this.real.equals(other.real) && this.dual.equals(other.dual);
  }
}

/** A {@link DualQuatd} of floats. */
export class DualQuatf extends DualQuatd {
  protected override round(quat: Quatd): Quatd {
    return Quatf.from(quat);
  }
}

/** A {@link DualQuatd} of half floats. */
export class DualQuath extends DualQuatd {
  protected override round(quat: Quatd): Quatd {
    return Quath.from(quat);
  }
}
