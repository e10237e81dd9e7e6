import type { Numbers } from '../numbers/math.ts';
import { Vec2d } from '../vectors/vec.ts';
import { Matrix } from './matrix.ts';

/** A 2x2 matrix of doubles. */
export class Matrix2d extends Matrix<Vec2d> {
  /** Copies 4 numbers from index `at` on. The identity by default. */
  constructor(elements?: Numbers, at = 0) {
    super(2, elements, at);
  }

  static fromDiagonal(diagonal: number | Numbers): Matrix2d {
    return new this().diagonal(diagonal);
  }

  protected createRow(components: Numbers): Vec2d {
    return Vec2d.from(components);
  }

  getDeterminant(): number {
    const [a, b, c, d] = this.elements;
    return a * d - b * c;
  }
}

/** A {@link Matrix2d} of floats. */
export class Matrix2f extends Matrix2d {
  protected override round(value: number): number {
    return Math.fround(value);
  }
}
