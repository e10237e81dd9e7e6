import { MIN_VECTOR_LENGTH, type Numbers } from '../numbers/math.ts';
import type { Matrix4d } from '../transforms/matrix4.ts';
import { Vec3d } from '../vectors/vec.ts';
import { BBox3d } from './bbox3d.ts';
import { Line, type LineSeg, type PointOnLine } from './line.ts';
import { Plane } from './plane.ts';
import type { Range3d } from './range.ts';

/** Where a ray meets a flat surface. */
export interface SurfaceHit {
  distance: number;
  frontFacing: boolean;
}

/** Where a ray meets a triangle. */
export interface TriangleHit extends SurfaceHit {
  /** The weights of the three corners. */
  barycentric: Vec3d;
}

/** Where a ray goes into a solid and comes out. `enter` is negative if it starts inside. */
export interface SolidHit {
  enter: number;
  exit: number;
}

/** A half line. Distances along it are in units of its direction, which need not have unit length. */
export class Ray {
  readonly startPoint: Vec3d;
  readonly direction: Vec3d;

  constructor(startPoint: Numbers, direction: Numbers) {
    this.startPoint = Vec3d.from(startPoint);
    this.direction = Vec3d.from(direction);
  }

  /** The ray that reaches `end` at distance 1. */
  static fromEnds(start: Numbers, end: Numbers): Ray {
    return new Ray(start, Vec3d.from(end).subtract(start));
  }

  getPoint(distance: number): Vec3d {
    return this.startPoint.addScaled(this.direction, distance);
  }

  transform(matrix: Matrix4d): Ray {
    return new Ray(matrix.transform(this.startPoint), matrix.transformDir(this.direction));
  }

  findClosestPoint(to: Numbers): PointOnLine {
    return this.fromLine(new Line(this.startPoint, this.direction).findClosestPoint(to));
  }

  /** The nearest points of the ray and a line or segment, in that order, unless they are parallel. */
  findClosestPoints(other: Line | LineSeg): [PointOnLine, PointOnLine] | undefined {
    const found = new Line(this.startPoint, this.direction).findClosestPoints(other);
    return found && [this.fromLine(found[0]), found[1]];
  }

  intersectPlane(plane: Plane): SurfaceHit | undefined {
    const approach = this.direction.dot(plane.normal);
    if (Math.abs(approach) < MIN_VECTOR_LENGTH) return undefined;
    const distance = -plane.getDistance(this.startPoint) / approach;
    return distance < 0 ? undefined : { distance, frontFacing: approach < 0 };
  }

  /** The front is the side from which the corners run counter-clockwise. Edges count as inside. */
  intersectTriangle(a: Numbers, b: Numbers, c: Numbers, maxDistance = Infinity): TriangleHit | undefined {
    const plane = Plane.fromPoints(a, b, c);
    const hit = this.intersectPlane(plane);
    if (!hit || hit.distance > maxDistance) return undefined;
    const toCorners = [a, b, c].map((corner) => this.getPoint(hit.distance).subtract(corner));
    const areas = new Vec3d().map((_, i) => toCorners[(i + 1) % 3].cross(toCorners[(i + 2) % 3]).dot(plane.normal));
    const weights = areas.divide(areas.x + areas.y + areas.z);
    if (!(Math.min(...weights) > -MIN_VECTOR_LENGTH)) return undefined;
    return { ...hit, barycentric: weights.map((weight) => Math.max(0, weight)) };
  }

  intersectBox(box: Range3d | BBox3d): SolidHit | undefined {
    if (box instanceof BBox3d) return this.transform(box.getInverseMatrix()).intersectBox(box.range);
    if (box.isEmpty()) return undefined;
    let [enter, exit] = [-Number.MAX_VALUE, Number.MAX_VALUE];
    for (let axis = 0; axis < 3; axis++) {
      const [toMin, toMax] = [box.min[axis] - this.startPoint[axis], box.max[axis] - this.startPoint[axis]];
      const speed = this.direction[axis];
      if (Math.abs(speed) >= MIN_VECTOR_LENGTH) {
        enter = Math.max(enter, Math.min(toMin / speed, toMax / speed));
        exit = Math.min(exit, Math.max(toMin / speed, toMax / speed));
      } else if (toMin > 0 || toMax < 0) return undefined;
    }
    return enter > exit || exit < 0 ? undefined : { enter, exit };
  }

  intersectSphere(center: Numbers, radius: number): SolidHit | undefined {
    return solveQuadric(this.startPoint.subtract(center), this.direction, (a, b) => a.dot(b), radius);
  }

  /** The cylinder has no ends. */
  intersectCylinder(origin: Numbers, axis: Numbers, radius: number): SolidHit | undefined {
    const unit = Vec3d.from(axis).getNormalized();
    return solveQuadric(
      this.startPoint.subtract(origin),
      this.direction,
      (a, b) => a.getComplement(unit).dot(b),
      radius,
    );
  }

  /** The cone has the given radius at `origin`, comes to a point `height` along the axis, and has no base. */
  intersectCone(origin: Numbers, axis: Numbers, radius: number, height: number): SolidHit | undefined {
    const unit = Vec3d.from(axis).getNormalized();
    const apex = Vec3d.from(origin).addScaled(unit, height);
    const cosineSq = height ** 2 / (height ** 2 + radius ** 2);
    const form = (a: Vec3d, b: Vec3d) =>
      cosineSq * a.getComplement(unit).dot(b) - (1 - cosineSq) * a.dot(unit) * b.dot(unit);
    const hit = solveQuadric(this.startPoint.subtract(apex), this.direction, form, 0);
    // The equation also describes the cone's mirror image beyond the apex.
    const real = (hit ? [hit.enter, hit.exit] : []).filter((at) => this.getPoint(at).subtract(apex).dot(unit) <= 0);
    return real.length === 0 ? undefined : { enter: real[0], exit: real[real.length - 1] };
  }

  equals(other: Ray): boolean {
    return this.startPoint.equals(other.startPoint) && this.direction.equals(other.direction);
  }

  private fromLine({ point, t }: PointOnLine): PointOnLine {
    return { point: t < 0 ? this.startPoint : point, t: Math.max(0, t) / this.direction.getLength() };
  }
}

/** Solves `form(p, p) = radius²` along `p = start + t * direction`, unless every solution is behind the start. */
function solveQuadric(
  start: Vec3d,
  direction: Vec3d,
  form: (a: Vec3d, b: Vec3d) => number,
  radius: number,
): SolidHit | undefined {
  const roots = solveQuadratic(
    form(direction, direction),
    2 * form(direction, start),
    form(start, start) - radius ** 2,
  );
  const exit = Math.max(...roots);
  return exit >= 0 ? { enter: Math.min(...roots), exit } : undefined;
}

function solveQuadratic(a: number, b: number, c: number): number[] {
  const isZero = (value: number) => Math.abs(value) < 1e-6;
  if (isZero(a)) return isZero(b) ? [] : [-c / b];
  const discriminant = b * b - 4 * a * c;
  if (isZero(discriminant)) return [-b / (2 * a)];
  if (discriminant < 0) return [];
  const q = -(b + (b < 0 ? -1 : 1) * Math.sqrt(discriminant)) / 2;
  return [q / a, c / q];
}
