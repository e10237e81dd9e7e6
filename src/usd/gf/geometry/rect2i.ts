import type { Numbers } from '../numbers/math.ts';
import type { Vec2d } from '../vectors/vec.ts';
import { Vec2i } from '../vectors/vec-precisions.ts';
import { Range2d } from './range.ts';

/** A rectangle of whole pixels. Both `min` and `max` belong to it. */
export class Rect2i {
  readonly min: Vec2d;
  readonly max: Vec2d;

  /** Without width or height by default. */
  constructor(min: Numbers = [0, 0], max: Numbers = [-1, -1]) {
    this.min = Vec2i.from(min);
    this.max = Vec2i.from(max);
  }

  static fromSize(min: Numbers, width: number, height: number): Rect2i {
    return new Rect2i(min, [min[0] + width - 1, min[1] + height - 1]);
  }

  get width(): number {
    return this.max.x - this.min.x + 1;
  }

  get height(): number {
    return this.max.y - this.min.y + 1;
  }

  /** Whether both its width and height are 0. */
  isNull(): boolean {
    return this.width === 0 && this.height === 0;
  }

  /** Whether it holds no pixel. */
  isEmpty(): boolean {
    return this.width <= 0 || this.height <= 0;
  }

  getSize(): Vec2d {
    return new Vec2i(this.width, this.height);
  }

  getArea(): number {
    return this.width * this.height;
  }

  /** Rounded towards zero. */
  getCenter(): Vec2d {
    return this.min.add(this.max).divide(2);
  }

  /** With `min` and `max` swapped on each axis where they are the wrong way round. */
  getNormalized(): Rect2i {
    return toRect(new Range2d().union(this.min).union(this.max));
  }

  translate(displacement: Numbers): Rect2i {
    return new Rect2i(this.min.add(displacement), this.max.add(displacement));
  }

  contains(pixel: Numbers): boolean {
    return toRange(this).contains(pixel);
  }

  intersection(other: Rect2i): Rect2i {
    return [this, other].find((rect) => rect.isEmpty()) ?? toRect(toRange(this).intersection(toRange(other)));
  }

  union(other: Rect2i): Rect2i {
    if (this.isEmpty()) return other;
    return other.isEmpty() ? this : toRect(toRange(this).union(toRange(other)));
  }

  equals(other: Rect2i): boolean {
    return this.min.equals(other.min) && this.max.equals(other.max);
  }
}

function toRange({ min, max }: Rect2i): Range2d {
  return new Range2d(min, max);
}

function toRect({ min, max }: Range2d): Rect2i {
  return new Rect2i(min, max);
}
