import type { Numbers } from '../numbers/math.ts';
import { Vec3d } from '../vectors/vec.ts';
import { Matrix4d } from './matrix4.ts';
import { Rotation } from './rotation.ts';

/** The parts of a transform. One that is left out does nothing. */
export interface TransformInit {
  scale?: Numbers;
  pivotOrientation?: Rotation;
  rotation?: Rotation;
  pivotPosition?: Numbers;
  translation?: Numbers;
}

/** An affine transform in parts: a scale and then a rotation, both about a pivot, and then a translation. */
export class Transform {
  readonly scale: Vec3d;
  /** Turns the axes along which it scales. */
  readonly pivotOrientation: Rotation;
  readonly rotation: Rotation;
  readonly pivotPosition: Vec3d;
  readonly translation: Vec3d;

  constructor(init: TransformInit = {}) {
    this.scale = Vec3d.from(init.scale ?? [1, 1, 1]);
    this.pivotOrientation = init.pivotOrientation ?? new Rotation();
    this.rotation = init.rotation ?? new Rotation();
    this.pivotPosition = Vec3d.from(init.pivotPosition ?? [0, 0, 0]);
    this.translation = Vec3d.from(init.translation ?? [0, 0, 0]);
  }

  /** The parts of a matrix, about a given pivot. */
  static fromMatrix(matrix: Matrix4d, pivotPosition: Numbers = [0, 0, 0]): Transform {
    const toPivot = Matrix4d.fromTranslation(pivotPosition);
    const { scale, scaleOrientation, rotation, translation } = toPivot
      .multiply(matrix)
      .multiply(toPivot.getInverse())
      .factor();
    const pivotOrientation = scale.equals([1, 1, 1]) ? undefined : scaleOrientation.getTranspose().extractRotation();
    return new Transform({ scale, pivotOrientation, rotation: rotation.extractRotation(), pivotPosition, translation });
  }

  /** A copy with some parts replaced. */
  with(changes: TransformInit): Transform {
    return new Transform({ ...this, ...changes });
  }

  getMatrix(): Matrix4d {
    return Matrix4d.lookAlong(this.pivotPosition, this.pivotOrientation)
      .multiply(Matrix4d.fromScale(this.scale))
      .multiply(Matrix4d.fromRotation(this.pivotOrientation))
      .multiply(Matrix4d.fromRotation(this.rotation, this.pivotPosition.add(this.translation)));
  }

  /** This transform and then `other`, about this one's pivot. */
  multiply(other: Transform): Transform {
    return Transform.fromMatrix(this.getMatrix().multiply(other.getMatrix()), this.pivotPosition);
  }

  equals(other: Transform): boolean {
    const vectors = ['scale', 'pivotPosition', 'translation'] as const;
    const sameTurns = this.rotation.equals(other.rotation) && this.pivotOrientation.equals(other.pivotOrientation);
    return sameTurns && vectors.every((part) => this[part].equals(other[part]));
  }
}
