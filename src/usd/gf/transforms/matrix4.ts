import { composeMatrix, determinant3, invertMatrix, multiplyMatrices } from '../flat/flat-matrix.ts';
import { transformDirection, transformPoint } from '../flat/flat-transform.ts';
import { FLOAT_MAX, MIN_ORTHO_TOLERANCE, MIN_VECTOR_LENGTH, type Numbers } from '../numbers/math.ts';
import { Vec3d, Vec4d } from '../vectors/vec.ts';
import { solveEigenvectors } from './eigen.ts';
import { Matrix } from './matrix.ts';
import { Matrix3d, quatFromMatrix } from './matrix3.ts';
import type { Quatd } from './quat.ts';
import { Rotation } from './rotation.ts';

/** Two matrices, as `multiplyMatrices` takes them best. */
const FACTORS = /* @__PURE__ */ new Float64Array(32);

/** The parts of a matrix: `scaleOrientation * scale * scaleOrientation⁻¹ * rotation * translation`. */
export interface MatrixFactors {
  scaleOrientation: Matrix4d;
  scale: Vec3d;
  rotation: Matrix4d;
  translation: Vec3d;
  /** A singular matrix is factored as well as it can be, with its lost scales set to a tiny value. */
  singular: boolean;
}

/** A 4x4 matrix of doubles. The translation is in the last row, and `elements` has the layout of three's. */
export class Matrix4d extends Matrix<Vec4d> {
  /** Copies 16 numbers from index `at` on. The identity by default. */
  constructor(elements?: Numbers, at = 0) {
    super(4, elements, at);
  }

  static fromDiagonal(diagonal: number | Numbers): Matrix4d {
    return new this().diagonal(diagonal);
  }

  static fromTranslation(translation: Numbers): Matrix4d {
    return new this().withTranslation(translation);
  }

  static fromScale(scale: number | Numbers): Matrix4d {
    return new this().withRotation(Matrix3d.fromDiagonal(scale));
  }

  /** A rotation, and then a translation if one is given. */
  static fromRotation(rotation: Rotation | Quatd | Matrix3d, translation: Numbers = [0, 0, 0]): Matrix4d {
    return new this().withRotation(rotation).withTranslation(translation);
  }

  /** Scales, then rotates, then translates. */
  static compose(translation: Numbers, rotation: Quatd, scale: Numbers): Matrix4d {
    return new this(composeMatrix<number[]>([], translation, rotation, scale));
  }

  /** The view matrix, from the world to an eye that looks down its -Z axis at `center`. */
  static lookAt(eye: Numbers, center: Numbers, up: Numbers): Matrix4d {
    const view = Vec3d.from(center).subtract(eye).getNormalized();
    const right = view.cross(up).getNormalized();
    const axes = [right, right.cross(view), view.negate()];
    return axes.reduce((matrix, axis, i) => matrix.withColumn(i, [...axis, -axis.dot(eye)]), new this());
  }

  /** The view matrix of an eye with the given orientation. */
  static lookAlong(eye: Numbers, orientation: Rotation): Matrix4d {
    return new this()
      .withTranslation(Vec3d.from(eye).negate())
      .multiply(Matrix4d.fromRotation(orientation.getInverse()));
  }

  protected createRow(components: Numbers): Vec4d {
    return Vec4d.from(components);
  }

  /** A copy with another last row. */
  withTranslation(translation: Numbers): this {
    return this.withRow(3, [translation[0], translation[1], translation[2], 1]);
  }

  /** A copy with another upper left 3x3. */
  withRotation(rotation: Rotation | Quatd | Matrix3d): this {
    const upper = rotation instanceof Matrix3d ? rotation : Matrix3d.fromRotation(rotation);
    return this.map((element, i, j) => (i < 3 && j < 3 ? upper.get(i, j) : element));
  }

  getRow3(row: number): Vec3d {
    return Vec3d.from(this.elements, 4 * row);
  }

  override multiply(other: Matrix<Vec4d>): this {
    FACTORS.set(this.elements);
    FACTORS.set(other.elements, 16);
    return this.create(multiplyMatrices(FACTORS, FACTORS, FACTORS, 0, 0, 16));
  }

  override getInverse(epsilon = 0): this {
    const inverse: number[] = [];
    const determinant = invertMatrix(inverse, this.elements);
    return Math.abs(determinant) > epsilon ? this.create(inverse) : this.diagonal([FLOAT_MAX, FLOAT_MAX, FLOAT_MAX, 1]);
  }

  getDeterminant(): number {
    return invertMatrix([], this.elements);
  }

  /** The determinant of the upper left 3x3. */
  getDeterminant3(): number {
    return determinant3(this.elements);
  }

  /** 1 if right-handed, -1 if left-handed, 0 if singular. */
  getHandedness(): number {
    return Math.sign(this.getDeterminant3());
  }

  /** Whether the rows of the upper left 3x3 are at right angles. */
  hasOrthogonalRows3(): boolean {
    return [0, 1, 2].every((i) => Math.abs(this.getRow3(i).dot(this.getRow3((i + 1) % 3))) < MIN_ORTHO_TOLERANCE);
  }

  /** Transforms a point, and divides by the homogeneous coordinate. */
  transform(point: Numbers): Vec3d {
    const m = this.elements;
    const w = point[0] * m[3] + point[1] * m[7] + point[2] * m[11] + m[15];
    return this.transformAffine(point).divide(w === 0 ? 1 : w);
  }

  /** Transforms a point, ignoring the last column. */
  transformAffine(point: Numbers): Vec3d {
    return Vec3d.from(transformPoint<number[]>([], point, this.elements));
  }

  /** Transforms a direction, ignoring the translation. */
  transformDir(direction: Numbers): Vec3d {
    return Vec3d.from(transformDirection<number[]>([], direction, this.elements));
  }

  extractTranslation(): Vec3d {
    return this.getRow3(3);
  }

  /** The upper left 3x3. */
  extractRotationMatrix(): Matrix3d {
    return new Matrix3d().map((_, i, j) => this.get(i, j));
  }

  /** The rotation of a matrix without scale or shear. */
  extractRotation(): Rotation {
    return Rotation.fromQuat(this.extractRotationQuat());
  }

  /** The rotation of a matrix without scale or shear. */
  extractRotationQuat(): Quatd {
    return quatFromMatrix(this, this.get(3, 3));
  }

  /** With the upper left 3x3 made orthonormal, and the homogeneous element divided out of the translation. */
  getOrthonormalized(): this {
    const result = this.withRotation(this.extractRotationMatrix().getOrthonormalized());
    const w = this.get(3, 3);
    return Math.abs(w) < MIN_VECTOR_LENGTH ? result : result.withTranslation(this.extractTranslation().divide(w));
  }

  /** Splits an affine matrix by polar decomposition. A mirror makes all three scales negative. */
  factor(epsilon = 1e-10): MatrixFactors {
    const upper = this.extractRotationMatrix();
    const determinant = upper.getDeterminant();
    const { values, vectors } = solveEigenvectors(upper.multiply(upper.getTranspose()));
    const scale = values.map((value) => (value < epsilon ? epsilon : Math.sqrt(value))).scale(determinant < 0 ? -1 : 1);
    const unscale = vectors
      .multiply(Matrix3d.fromDiagonal(new Vec3d(1).compDiv(scale)))
      .multiply(vectors.getTranspose());
    return {
      scaleOrientation: Matrix4d.fromRotation(vectors),
      scale,
      rotation: Matrix4d.fromRotation(unscale.multiply(upper)),
      translation: this.extractTranslation(),
      singular: Math.abs(determinant) < epsilon,
    };
  }

  /** Only the rotation and the translation. A singular matrix comes back as it is. */
  removeScaleShear(): this {
    const { rotation, translation, singular } = this.factor();
    return singular ? this : this.create(rotation.getOrthonormalized().withTranslation(translation).elements);
  }
}

/** A {@link Matrix4d} of floats. */
export class Matrix4f extends Matrix4d {
  protected override round(value: number): number {
    return Math.fround(value);
  }
}
