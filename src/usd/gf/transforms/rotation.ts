import {
  clamp,
  degreesToRadians,
  isClose,
  MIN_VECTOR_LENGTH,
  type Numbers,
  radiansToDegrees,
} from '../numbers/math.ts';
import { Vec3d } from '../vectors/vec.ts';
import { Quatd } from './quat.ts';

/** Below this, a sine or cosine counts as zero and two Euler axes as one. */
export const GIMBAL_EPSILON = 1e-6;

/** A turn about an axis, by the right-hand rule. */
export class Rotation {
  /** Of unit length. */
  readonly axis: Vec3d;
  /** In degrees. */
  readonly angle: number;

  /** No rotation by default. */
  constructor(axis: Numbers = [1, 0, 0], angle = 0) {
    const given = Vec3d.from(axis);
    this.axis = isClose(given.getLengthSq(), 1, 1e-10) ? given : given.getNormalized();
    this.angle = angle;
  }

  /** The rotation of a unit quaternion. */
  static fromQuat({ real, imaginary }: Quatd): Rotation {
    const length = imaginary.getLength();
    if (!(length > MIN_VECTOR_LENGTH)) return new Rotation();
    return new Rotation(imaginary.divide(length), 2 * radiansToDegrees(Math.acos(clamp(real, -1, 1))));
  }

  /** The smallest rotation that takes one direction to another. */
  static rotateInto(from: Numbers, to: Numbers): Rotation {
    const unit = Vec3d.from(from).getNormalized();
    const cosine = unit.dot(Vec3d.from(to).getNormalized());
    if (cosine > 0.9999999) return new Rotation();
    if (cosine >= -0.9999999)
      return new Rotation(Vec3d.from(from).cross(to).getNormalized(), radiansToDegrees(Math.acos(cosine)));
    const axis = unit.cross([1, 0, 0]);
    return new Rotation(axis.getLength() < 1e-5 ? unit.cross([0, 1, 0]) : axis, 180);
  }

  /** The rotation about `axis` that brings `from` nearest to `to`. */
  static rotateOntoProjected(from: Numbers, to: Numbers, axis: Numbers): Rotation {
    const unit = Vec3d.from(axis).getNormalized();
    const [start, end] = [from, to].map((vector) => Vec3d.from(vector).getComplement(unit).getNormalized());
    const sine = start.cross(end).dot(unit);
    const cosine = start.dot(end);
    const alongAxis = Math.abs(sine) < GIMBAL_EPSILON && Math.abs(cosine) < GIMBAL_EPSILON;
    return new Rotation(unit, alongAxis ? 0 : radiansToDegrees(Math.atan2(sine, cosine)));
  }

  getQuat(): Quatd {
    const half = degreesToRadians(this.angle) / 2;
    return new Quatd(Math.cos(half), this.axis.scale(Math.sin(half))).getNormalized();
  }

  getInverse(): Rotation {
    return new Rotation(this.axis, -this.angle);
  }

  /** This rotation and then `other`. */
  multiply(other: Rotation): Rotation {
    const product = Rotation.fromQuat(other.getQuat().multiply(this.getQuat()).getNormalized());
    return product.angle === 0 ? new Rotation(this.axis, 0) : product;
  }

  /** Multiplies the angle. */
  scale(factor: number): Rotation {
    return new Rotation(this.axis, this.angle * factor);
  }

  transformDir(direction: Numbers): Vec3d {
    return this.getQuat().transform(direction);
  }

  /** Euler angles in degrees about three orthogonal axes. The turn about `axis2` comes first, that about `axis0` last. */
  decompose(axis0: Numbers, axis1: Numbers, axis2: Numbers): Vec3d {
    const axes = [axis0, axis1, axis2].map((axis) => Vec3d.from(axis).getNormalized());
    const [x, y, z] = axes.map((axis) => this.transformDir(axis)).map((turned) => axes.map((axis) => turned.dot(axis)));
    const cosine = Math.hypot(x[0], y[0]);
    const middle = Math.atan2(-z[0], cosine);
    const angles =
      cosine > GIMBAL_EPSILON
        ? new Vec3d(Math.atan2(z[1], z[2]), middle, Math.atan2(y[0], x[0]))
        : new Vec3d(Math.atan2(-y[2], y[1]), middle, 0);
    return angles.map(radiansToDegrees).scale(axes[0].cross(axes[1]).dot(axes[2]) >= 0 ? -1 : 1);
  }

  equals(other: Rotation): boolean {
    return this.angle === other.angle && this.axis.equals(other.axis);
  }
}
