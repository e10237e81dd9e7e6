import { clamp, type Numbers } from '../numbers/math.ts';
import type { Vec, Vec3d } from '../vectors/vec.ts';

/** A point of a line, segment or ray, and the parameter at which `getPoint` gives it. */
export interface PointOnLine<Point extends Vec = Vec3d> {
  point: Point;
  t: number;
}

/** A line without ends, in the space of its point: 2D or 3D. Its parameter is the distance from that point. */
export class Line<Point extends Vec = Vec3d> {
  readonly origin: Point;
  /** Of unit length. */
  readonly direction: Point;

  constructor(origin: Point, direction: Point) {
    this.origin = origin;
    this.direction = direction.getNormalized();
  }

  getPoint(t: number): Point {
    return this.origin.addScaled(this.direction, t);
  }

  findClosestPoint(to: Numbers): PointOnLine<Point> {
    return pointAt(this, -this.origin.subtract(to).dot(this.direction));
  }

  /** The nearest points of this and the other, in that order, unless they are parallel. */
  findClosestPoints(other: Line<Point> | LineSeg<Point>): [PointOnLine<Point>, PointOnLine<Point>] | undefined {
    if (other instanceof LineSeg) {
      const found = this.findClosestPoints(other.line);
      const onSegment = found && other.findClosestPoint(found[1].point);
      return onSegment && [this.findClosestPoint(onSegment.point), onSegment];
    }
    const cosine = this.direction.dot(other.direction);
    const determinant = cosine * cosine - this.direction.getLengthSq() * other.direction.getLengthSq();
    if (Math.abs(determinant) < 1e-6) return undefined;
    const gap = this.origin.subtract(other.origin);
    const [ours, theirs] = [gap.dot(this.direction), gap.dot(other.direction)];
    return [
      pointAt(this, (ours - cosine * theirs) / determinant),
      pointAt(other, (ours * cosine - theirs) / determinant),
    ];
  }

  equals(other: Line<Point>): boolean {
    return this.origin.equals(other.origin) && this.direction.equals(other.direction);
  }
}

/** A line segment, in 2D or 3D. Its parameter runs from 0 at the start to 1 at the end. */
export class LineSeg<Point extends Vec = Vec3d> {
  /** The line through it, with the origin at its start. */
  readonly line: Line<Point>;
  readonly length: number;

  constructor(start: Point, end: Point) {
    this.line = new Line(start, end.subtract(start));
    this.length = end.subtract(start).getLength();
  }

  getPoint(t: number): Point {
    return this.line.getPoint(t * this.length);
  }

  findClosestPoint(to: Numbers): PointOnLine<Point> {
    return pointAt(this, this.length === 0 ? 0 : clamp(this.line.findClosestPoint(to).t / this.length, 0, 1));
  }

  /** The nearest points of the two lines, each then moved into its segment, unless they are parallel. */
  findClosestPoints(other: LineSeg<Point>): [PointOnLine<Point>, PointOnLine<Point>] | undefined {
    const found = this.line.findClosestPoints(other.line);
    return found && [this.findClosestPoint(found[0].point), other.findClosestPoint(found[1].point)];
  }

  equals(other: LineSeg<Point>): boolean {
    return this.length === other.length && this.line.equals(other.line);
  }
}

function pointAt<Point extends Vec>(line: Line<Point> | LineSeg<Point>, t: number): PointOnLine<Point> {
  return { point: line.getPoint(t), t };
}
