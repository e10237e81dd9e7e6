import { composeMatrix } from '../flat/flat-matrix.ts';
import { clamp, type Numbers } from '../numbers/math.ts';
import { orthogonalizeBasis } from '../vectors/orthogonalize.ts';
import { Vec3d } from '../vectors/vec.ts';
import { Matrix } from './matrix.ts';
import { Quatd } from './quat.ts';
import { Rotation } from './rotation.ts';

/** A 3x3 matrix of doubles. */
export class Matrix3d extends Matrix<Vec3d> {
  /** Copies 9 numbers from index `at` on. The identity by default. */
  constructor(elements?: Numbers, at = 0) {
    super(3, elements, at);
  }

  /** A scale. */
  static fromDiagonal(diagonal: number | Numbers): Matrix3d {
    return new this().diagonal(diagonal);
  }

  static fromRotation(rotation: Rotation | Quatd): Matrix3d {
    const quat = rotation instanceof Rotation ? rotation.getQuat() : rotation;
    const elements = composeMatrix<number[]>([], undefined, quat, undefined);
    return new this().map((_, i, j) => elements[4 * i + j]);
  }

  protected createRow(components: Numbers): Vec3d {
    return Vec3d.from(components);
  }

  getDeterminant(): number {
    return this.getRow(0).dot(this.getRow(1).cross(this.getRow(2)));
  }

  /** 1 if right-handed, -1 if left-handed, 0 if singular. */
  getHandedness(): number {
    return Math.sign(this.getDeterminant());
  }

  /** With its rows at right angles and of unit length, as far as that can be done. */
  getOrthonormalized(): this {
    const { basis } = orthogonalizeBasis([0, 1, 2].map((row) => this.getRow(row)));
    return this.map((_, i, j) => basis[i][j]);
  }

  /** The rotation of an orthonormal matrix. */
  extractRotation(): Rotation {
    return Rotation.fromQuat(this.extractRotationQuat());
  }

  /** The rotation of an orthonormal matrix. */
  extractRotationQuat(): Quatd {
    return quatFromMatrix(this, 1);
  }
}

/** A {@link Matrix3d} of floats. */
export class Matrix3f extends Matrix3d {
  protected override round(value: number): number {
    return Math.fround(value);
  }
}

/** Solves for the largest component first, which keeps the divisions stable. `w` is the homogeneous element. */
export function quatFromMatrix(m: Matrix, w: number): Quatd {
  const diagonal = [0, 1, 2].map((i) => m.get(i, i));
  const i = Math.max(0, diagonal.lastIndexOf(Math.max(...diagonal)));
  const skew = (axis: number) => m.get((axis + 1) % 3, (axis + 2) % 3) - m.get((axis + 2) % 3, (axis + 1) % 3);
  const trace = diagonal[0] + diagonal[1] + diagonal[2];
  if (trace > diagonal[i]) {
    const real = Math.sqrt(trace + w) / 2;
    return new Quatd(
      clamp(real, -1, 1),
      [0, 1, 2].map((axis) => skew(axis) / (4 * real)),
    );
  }
  const largest = Math.sqrt(diagonal[i] - diagonal[(i + 1) % 3] - diagonal[(i + 2) % 3] + w) / 2;
  const imaginary = [0, 1, 2].map((j) => (j === i ? largest : (m.get(i, j) + m.get(j, i)) / (4 * largest)));
  return new Quatd(clamp(skew(i) / (4 * largest), -1, 1), imaginary);
}
