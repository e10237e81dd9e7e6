import type { Numbers } from '../numbers/math.ts';
import { Matrix3d } from '../transforms/matrix3.ts';
import type { Matrix4d } from '../transforms/matrix4.ts';
import { Vec3d, Vec4d } from '../vectors/vec.ts';
import { Range3d } from './range.ts';

/** A plane, and the half of space that its normal points into. */
export class Plane {
  /** Of unit length. */
  readonly normal: Vec3d;
  readonly distanceFromOrigin: number;

  /** The plane at a distance from the origin, or through a point. */
  constructor(normal: Numbers, distanceOrPoint: number | Numbers) {
    this.normal = Vec3d.from(normal).getNormalized();
    this.distanceFromOrigin = typeof distanceOrPoint === 'number' ? distanceOrPoint : this.normal.dot(distanceOrPoint);
  }

  /** The plane from which three points are seen counter-clockwise. */
  static fromPoints(a: Numbers, b: Numbers, c: Numbers): Plane {
    return new Plane(Vec3d.from(b).subtract(a).cross(Vec3d.from(c).subtract(a)), a);
  }

  /** The plane `ax + by + cz + d = 0`. */
  static fromEquation(equation: Numbers): Plane {
    return new Plane(equation, -equation[3] / (Vec3d.from(equation).getLength() || 1));
  }

  /** The least-squares plane of some points, unless they lie on one line. */
  static fitToPoints(points: readonly Numbers[]): Plane | undefined {
    if (points.length < 3) return undefined;
    const centroid = points.reduce<Vec3d>((sum, point) => sum.add(point), new Vec3d()).divide(points.length);
    const offsets = points.map((point) => centroid.subtract(point));
    const covariance = new Matrix3d().map((_, i, j) => offsets.reduce((sum, offset) => sum + offset[i] * offset[j], 0));
    // Each row of the adjugate is the best normal with that one component held fixed.
    const normals = [0, 1, 2].map((i) => covariance.getRow((i + 1) % 3).cross(covariance.getRow((i + 2) % 3)));
    const weights = normals.map((normal, i) => Math.abs(normal[i]));
    const axis = weights.lastIndexOf(Math.max(...weights));
    return weights[axis] > 0 ? new Plane(normals[axis].divide(normals[axis][axis]), centroid) : undefined;
  }

  getEquation(): Vec4d {
    return new Vec4d(...this.normal, -this.distanceFromOrigin);
  }

  /** Positive on the side of the normal. */
  getDistance(point: Numbers): number {
    return this.normal.dot(point) - this.distanceFromOrigin;
  }

  /** The nearest point of the plane. */
  project(point: Numbers): Vec3d {
    return Vec3d.from(point).addScaled(this.normal, -this.getDistance(point));
  }

  transform(matrix: Matrix4d): Plane {
    return Plane.fromEquation(matrix.getInverse().getTranspose().multiplyRow(this.getEquation()));
  }

  /** The same plane, facing a point. */
  reorient(point: Numbers): Plane {
    return this.getDistance(point) < 0 ? new Plane(this.normal.negate(), -this.distanceFromOrigin) : this;
  }

  /** Whether a point, or any part of a box, is on the plane or on the side of its normal. */
  intersectsPositiveHalfSpace(shape: Numbers | Range3d): boolean {
    if (!(shape instanceof Range3d)) return this.getDistance(shape) >= 0;
    const farthest = this.normal.map((value, i) => (value >= 0 ? shape.max[i] : shape.min[i]));
    return !shape.isEmpty() && this.getDistance(farthest) >= 0;
  }

  equals(other: Plane): boolean {
    return this.getEquation().equals(other.getEquation());
  }
}
