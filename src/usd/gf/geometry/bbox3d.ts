import { transformBox } from '../flat/flat-transform.ts';
import { Matrix4d } from '../transforms/matrix4.ts';
import type { Vec3d } from '../vectors/vec.ts';
import { Range3d } from './range.ts';

const SINGULAR_DETERMINANT = 1e-13;

/** A box with any orientation: an aligned range, and the matrix that places it. */
export class BBox3d {
  readonly range: Range3d;
  readonly matrix: Matrix4d;
  /** Whether it holds points or lines, which should not be culled for being small. */
  readonly hasZeroAreaPrimitives: boolean;

  constructor(range = new Range3d(), matrix = new Matrix4d(), hasZeroAreaPrimitives = false) {
    this.range = range;
    this.matrix = matrix;
    this.hasZeroAreaPrimitives = hasZeroAreaPrimitives;
  }

  /** The identity if the matrix is singular. */
  getInverseMatrix(): Matrix4d {
    return this.isFlat() ? new Matrix4d() : this.matrix.getInverse();
  }

  /** Applies a further matrix. */
  transform(matrix: Matrix4d): BBox3d {
    return new BBox3d(this.range, this.matrix.multiply(matrix), this.hasZeroAreaPrimitives);
  }

  getVolume(): number {
    if (this.range.isEmpty()) return 0;
    const { x, y, z } = this.range.getSize();
    return Math.abs(this.matrix.getDeterminant3() * x * y * z);
  }

  /** The aligned range around the placed box. */
  computeAlignedRange(): Range3d {
    if (this.range.isEmpty()) return this.range;
    return Range3d.from(transformBox<number[]>([], this.range.toArray(), this.matrix.elements));
  }

  computeCentroid(): Vec3d {
    return this.matrix.transform(this.range.getMidpoint());
  }

  /** A box around both, in the space of whichever makes it smaller. */
  combine(other: BBox3d): BBox3d {
    const { range, matrix } = this.encloseBoth(other);
    return new BBox3d(range, matrix, this.hasZeroAreaPrimitives || other.hasZeroAreaPrimitives);
  }

  equals(other: BBox3d): boolean {
    return this.range.equals(other.range) && this.matrix.equals(other.matrix);
  }

  private encloseBoth(other: BBox3d): BBox3d {
    if (this.range.isEmpty()) return other;
    if (other.range.isEmpty()) return this;
    if (this.isFlat() && other.isFlat())
      return new BBox3d(this.computeAlignedRange().union(other.computeAlignedRange()));
    if (this.isFlat()) return other.growTo(this);
    if (other.isFlat()) return this.growTo(other);
    const [ours, theirs] = [this.growTo(other), other.growTo(this)];
    const tolerance = Math.max(1e-10, 1e-6 * ours.getVolume());
    return ours.getVolume() - theirs.getVolume() <= tolerance ? ours : theirs;
  }

  private growTo(other: BBox3d): BBox3d {
    return new BBox3d(this.range.union(other.transform(this.matrix.getInverse()).computeAlignedRange()), this.matrix);
  }

  private isFlat(): boolean {
    return Math.abs(this.matrix.getDeterminant()) <= SINGULAR_DETERMINANT;
  }
}
