import {
  clamp,
  composeMatrix,
  invertMatrix,
  Matrix4d,
  MIN_VECTOR_LENGTH,
  multiplyMatrices,
  setIdentityMatrix,
} from '../../gf/index.ts';
import type { Value } from '../../sdf/index.ts';
import type { Attribute, Time } from '../../stage/index.ts';
import { asTuple } from '../reading/read-attribute.ts';

type Axis = 'X' | 'Y' | 'Z';
export type XformOpType =
  | `${'translate' | 'scale'}${Axis | ''}`
  | `rotate${Axis | 'XYZ' | 'XZY' | 'YXZ' | 'YZX' | 'ZXY' | 'ZYX'}`
  | 'orient'
  | 'transform';
export type XformOpPrecision = 'double' | 'float' | 'half';

export const INVERT_PREFIX = '!invert!';
export const RESET_XFORM_STACK = '!resetXformStack!';

/** Changes `matrix` so that the op acts first. A value of the wrong type changes nothing. */
type Prepend = (matrix: Float64Array, value: Value | undefined, inverse: boolean) => void;

// Scrubbing evaluates thousands of ops a frame, which must not allocate.
const scratch = new Float64Array(16);
const unitQuat = new Float64Array(4);

function translateAlong(matrix: Float64Array, axis: number, distance: number): void {
  for (let i = 0; i < 4; i++) matrix[12 + i] += distance * matrix[4 * axis + i];
}

function scaleAlong(matrix: Float64Array, axis: number, factor: number): void {
  for (let i = 0; i < 4; i++) matrix[4 * axis + i] *= factor;
}

function rotateAbout(matrix: Float64Array, axis: number, degrees: number): void {
  if (degrees === 0) return;
  const cos = Math.cos((degrees * Math.PI) / 180);
  const sin = Math.sin((degrees * Math.PI) / 180);
  const u = 4 * ((axis + 1) % 3);
  const v = 4 * ((axis + 2) % 3);
  for (let i = 0; i < 4; i++) {
    const first = matrix[u + i];
    matrix[u + i] = cos * first + sin * matrix[v + i];
    matrix[v + i] = cos * matrix[v + i] - sin * first;
  }
}

/** OpenUSD inverts every one-axis op by negating its value, a scale too. */
function alongOneAxis(apply: typeof scaleAlong, axis: number): Prepend {
  return (matrix, value, inverse) => {
    if (typeof value === 'number' || typeof value === 'bigint') apply(matrix, axis, Number(inverse ? -value : value));
  };
}

function eulerRotation(order: string): Prepend {
  const axes = [...order].map((letter) => 'XYZ'.indexOf(letter));
  return (matrix, value, inverse) => {
    const angles = asTuple(value, 3);
    for (let i = 0; angles && i < 3; i++) {
      const axis = axes[inverse ? i : 2 - i];
      rotateAbout(matrix, axis, inverse ? -angles[axis] : angles[axis]);
    }
  };
}

const translate: Prepend = (matrix, value, inverse) => {
  const offset = asTuple(value, 3);
  for (let axis = 0; offset && axis < 3; axis++) translateAlong(matrix, axis, inverse ? -offset[axis] : offset[axis]);
};

const scale: Prepend = (matrix, value, inverse) => {
  const factors = asTuple(value, 3);
  for (let axis = 0; factors && axis < 3; axis++) scaleAlong(matrix, axis, inverse ? 1 / factors[axis] : factors[axis]);
};

/** The angle comes from the real part alone and the axis from the rest, whatever the quaternion's length. */
const orient: Prepend = (matrix, value, inverse) => {
  const quat = asTuple(value, 4);
  if (!quat) return;
  const length = Math.sqrt(quat[0] ** 2 + quat[1] ** 2 + quat[2] ** 2);
  if (!(length > MIN_VECTOR_LENGTH)) return;
  const halfAngle = Math.acos(clamp(quat[3], -1, 1));
  const factor = Math.sin(inverse ? -halfAngle : halfAngle) / length;
  for (let axis = 0; axis < 3; axis++) unitQuat[axis] = quat[axis] * factor;
  unitQuat[3] = Math.cos(halfAngle);
  multiplyMatrices(matrix, composeMatrix(scratch, undefined, unitQuat, undefined), matrix);
};

const transform: Prepend = (matrix, value, inverse) => {
  const elements = asTuple(value, 16);
  if (!elements) return;
  scratch.set(elements);
  if (!inverse || invertMatrix(scratch, scratch) !== 0) multiplyMatrices(matrix, scratch, matrix);
};

function buildOps(): Map<string, Prepend> {
  const ops = new Map(Object.entries({ translate, scale, orient, transform }));
  for (const [axis, letter] of [...'XYZ'].entries()) {
    ops.set(`translate${letter}`, alongOneAxis(translateAlong, axis));
    ops.set(`scale${letter}`, alongOneAxis(scaleAlong, axis));
    ops.set(`rotate${letter}`, alongOneAxis(rotateAbout, axis));
  }
  for (const order of ['XYZ', 'XZY', 'YXZ', 'YZX', 'ZXY', 'ZYX']) ops.set(`rotate${order}`, eulerRotation(order));
  return ops;
}

const OPS = /* @__PURE__ */ buildOps();

function typeInName(name: string): string {
  if (!name.startsWith('xformOp:')) return '';
  const end = name.indexOf(':', 8);
  return end < 0 ? name.slice(8) : name.slice(8, end);
}

/** One step of a prim's transform: an `xformOp:` attribute, used as it is or inverted. */
export class XformOp {
  private constructor(
    readonly attribute: Attribute,
    readonly opType: XformOpType,
    readonly isInverse: boolean,
    private readonly prepend: Prepend,
  ) {}

  /** `undefined` unless the attribute's name is that of an op. */
  static from(attribute: Attribute | undefined, isInverse = false): XformOp | undefined {
    const type = typeInName(attribute?.name ?? '');
    const prepend = OPS.get(type);
    return attribute && prepend && new XformOp(attribute, type as XformOpType, isInverse, prepend);
  }

  static isXformOp(attributeName: string): boolean {
    return OPS.has(typeInName(attributeName));
  }

  /** The name that `xformOpOrder` lists, such as `!invert!xformOp:translate:pivot`. */
  static getOpName(type: XformOpType, suffix = '', isInverse = false): string {
    return `${isInverse ? INVERT_PREFIX : ''}xformOp:${type}${suffix && `:${suffix}`}`;
  }

  /** Matrices are always doubles. */
  static getValueTypeName(type: XformOpType, precision: XformOpPrecision): string {
    if (type === 'transform') return 'matrix4d';
    if (type === 'orient') return `quat${precision[0]}`;
    return /[a-z][XYZ]$/.test(type) ? precision : `${precision}3`;
  }

  /** The matrix of an op with the given value. */
  static getOpTransform(type: XformOpType, value: Value | undefined, isInverse = false): Matrix4d {
    const matrix = setIdentityMatrix(new Float64Array(16));
    OPS.get(type)?.(matrix, value, isInverse);
    return new Matrix4d(matrix);
  }

  get opName(): string {
    return (this.isInverse ? INVERT_PREFIX : '') + this.attribute.name;
  }

  get precision(): XformOpPrecision {
    const scalar = this.attribute.type?.scalar;
    return scalar === 'float' || scalar === 'half' ? scalar : 'double';
  }

  get mightBeTimeVarying(): boolean {
    return this.attribute.mightBeTimeVarying;
  }

  hasSuffix(suffix: string): boolean {
    return this.attribute.name.endsWith(`:${suffix}`);
  }

  /** The attribute's value, never inverted. */
  get<T = Value>(time?: Time): T | undefined {
    return this.attribute.get<T>(time);
  }

  set(value: Value, time?: Time): void {
    if (this.isInverse) throw new Error(`Cannot set ${this.opName}: set the op that it inverts.`);
    this.attribute.set(value, time);
  }

  getTimeSamples(): number[] {
    return this.attribute.getTimeSamples();
  }

  getOpTransform(time?: Time): Matrix4d {
    return XformOp.getOpTransform(this.opType, this.get(time), this.isInverse);
  }

  /** Changes a flat matrix in place, so that this op acts before what it held. */
  prependTo(matrix: Float64Array, time?: Time): void {
    this.prepend(matrix, this.attribute.get(time), this.isInverse);
  }
}
