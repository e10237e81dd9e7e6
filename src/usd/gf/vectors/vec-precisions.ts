import { roundToHalf } from '../numbers/half.ts';
import { Vec2d, Vec3d, Vec4d } from './vec.ts';

/** A {@link Vec2d} of floats. */
export class Vec2f extends Vec2d {
  protected override round(value: number): number {
    return Math.fround(value);
  }
}

/** A {@link Vec2d} of half floats. */
export class Vec2h extends Vec2d {
  protected override round(value: number): number {
    return roundToHalf(value);
  }
}

/** A {@link Vec2d} of 32-bit integers. */
export class Vec2i extends Vec2d {
  protected override round(value: number): number {
    return value | 0;
  }
}

/** A {@link Vec3d} of floats. */
export class Vec3f extends Vec3d {
  protected override round(value: number): number {
    return Math.fround(value);
  }
}

/** A {@link Vec3d} of half floats. */
export class Vec3h extends Vec3d {
  protected override round(value: number): number {
    return roundToHalf(value);
  }
}

/** A {@link Vec3d} of 32-bit integers. */
export class Vec3i extends Vec3d {
  protected override round(value: number): number {
    return value | 0;
  }
}

/** A {@link Vec4d} of floats. */
export class Vec4f extends Vec4d {
  protected override round(value: number): number {
    return Math.fround(value);
  }
}

/** A {@link Vec4d} of half floats. */
export class Vec4h extends Vec4d {
  protected override round(value: number): number {
    return roundToHalf(value);
  }
}

/** A {@link Vec4d} of 32-bit integers. */
export class Vec4i extends Vec4d {
  protected override round(value: number): number {
    return value | 0;
  }
}
