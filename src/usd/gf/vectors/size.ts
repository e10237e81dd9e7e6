import { Vec2d, Vec3d } from './vec.ts';

/** A width and a height, in whole numbers that cannot go below zero. */
export class Size2 extends Vec2d {
  protected override round(value: number): number {
    return toCount(value);
  }
}

/** A width, a height and a depth, in whole numbers that cannot go below zero. */
export class Size3 extends Vec3d {
  protected override round(value: number): number {
    return toCount(value);
  }
}

function toCount(value: number): number {
  return Math.max(0, Math.trunc(value));
}
