// Matrices as 16 numbers, row by row, for row vectors: `point * a * b` applies `a` first, and the translation is in
// 12 to 14. That is also the layout of three's `Matrix4.elements`. Nothing here allocates, `out` may be an input, and
// each `…At` is an index into the array of that name.
import type { NumberSink, Numbers } from '../numbers/math.ts';

/** Writes the identity matrix. */
export function setIdentityMatrix<Out extends NumberSink>(out: Out, outAt = 0): Out {
  for (let i = 0; i < 16; i++) out[outAt + i] = i % 5 === 0 ? 1 : 0;
  return out;
}

/** Whether a matrix is exactly the identity. */
export function isIdentityMatrix(m: Numbers, mAt = 0): boolean {
  for (let i = 0; i < 16; i++) if (m[mAt + i] !== (i % 5 === 0 ? 1 : 0)) return false;
  return true;
}

/**
 * Writes `a * b`, which applies `a` first: `multiplyMatrices(world, local, parentWorld)`.
 * Prefer typed arrays: once it has met many kinds of plain ones, V8 runs it several times slower for every caller.
 */
export function multiplyMatrices<Out extends NumberSink>(
  out: Out,
  a: Numbers,
  b: Numbers,
  outAt = 0,
  aAt = 0,
  bAt = 0,
): Out {
  const b00 = b[bAt],
    b01 = b[bAt + 1],
    b02 = b[bAt + 2],
    b03 = b[bAt + 3];
  const b10 = b[bAt + 4],
    b11 = b[bAt + 5],
    b12 = b[bAt + 6],
    b13 = b[bAt + 7];
  const b20 = b[bAt + 8],
    b21 = b[bAt + 9],
    b22 = b[bAt + 10],
    b23 = b[bAt + 11];
  const b30 = b[bAt + 12],
    b31 = b[bAt + 13],
    b32 = b[bAt + 14],
    b33 = b[bAt + 15];
  for (let row = 0; row < 16; row += 4) {
    const x = a[aAt + row],
      y = a[aAt + row + 1],
      z = a[aAt + row + 2],
      w = a[aAt + row + 3];
    out[outAt + row] = x * b00 + y * b10 + z * b20 + w * b30;
    out[outAt + row + 1] = x * b01 + y * b11 + z * b21 + w * b31;
    out[outAt + row + 2] = x * b02 + y * b12 + z * b22 + w * b32;
    out[outAt + row + 3] = x * b03 + y * b13 + z * b23 + w * b33;
  }
  return out;
}

/** Writes the inverse and returns the determinant. If that is zero, `out` is left alone. */
export function invertMatrix(out: NumberSink, m: Numbers, outAt = 0, mAt = 0): number {
  const m00 = m[mAt],
    m01 = m[mAt + 1],
    m02 = m[mAt + 2],
    m03 = m[mAt + 3];
  const m10 = m[mAt + 4],
    m11 = m[mAt + 5],
    m12 = m[mAt + 6],
    m13 = m[mAt + 7];
  const m20 = m[mAt + 8],
    m21 = m[mAt + 9],
    m22 = m[mAt + 10],
    m23 = m[mAt + 11];
  const m30 = m[mAt + 12],
    m31 = m[mAt + 13],
    m32 = m[mAt + 14],
    m33 = m[mAt + 15];
  // The 2x2 minors of the left and the right two columns, named by their rows.
  const l01 = m00 * m11 - m10 * m01,
    l02 = m00 * m21 - m20 * m01,
    l03 = m00 * m31 - m30 * m01;
  const l12 = m10 * m21 - m20 * m11,
    l13 = m10 * m31 - m30 * m11,
    l23 = m20 * m31 - m30 * m21;
  const r01 = m02 * m13 - m12 * m03,
    r02 = m02 * m23 - m22 * m03,
    r03 = m02 * m33 - m32 * m03;
  const r12 = m12 * m23 - m22 * m13,
    r13 = m12 * m33 - m32 * m13,
    r23 = m22 * m33 - m32 * m23;
  const c0 = m11 * r23 - m21 * r13 + m31 * r12;
  const c1 = m21 * r03 - m31 * r02 - m01 * r23;
  const c2 = m01 * r13 - m11 * r03 + m31 * r01;
  const c3 = m11 * r02 - m21 * r01 - m01 * r12;
  const determinant = m30 * c3 + m20 * c2 + m10 * c1 + m00 * c0;
  if (determinant === 0) return 0;
  const scale = 1 / determinant;
  out[outAt] = c0 * scale;
  out[outAt + 1] = c1 * scale;
  out[outAt + 2] = c2 * scale;
  out[outAt + 3] = c3 * scale;
  out[outAt + 4] = (m20 * r13 - m30 * r12 - m10 * r23) * scale;
  out[outAt + 5] = (m00 * r23 - m20 * r03 + m30 * r02) * scale;
  out[outAt + 6] = (m10 * r03 - m30 * r01 - m00 * r13) * scale;
  out[outAt + 7] = (m00 * r12 - m10 * r02 + m20 * r01) * scale;
  out[outAt + 8] = (m13 * l23 - m23 * l13 + m33 * l12) * scale;
  out[outAt + 9] = (m23 * l03 - m33 * l02 - m03 * l23) * scale;
  out[outAt + 10] = (m03 * l13 - m13 * l03 + m33 * l01) * scale;
  out[outAt + 11] = (m13 * l02 - m23 * l01 - m03 * l12) * scale;
  out[outAt + 12] = (m22 * l13 - m32 * l12 - m12 * l23) * scale;
  out[outAt + 13] = (m02 * l23 - m22 * l03 + m32 * l02) * scale;
  out[outAt + 14] = (m12 * l03 - m32 * l01 - m02 * l13) * scale;
  out[outAt + 15] = (m02 * l12 - m12 * l02 + m22 * l01) * scale;
  return determinant;
}

/** The determinant of the upper left 3x3: negative if the matrix mirrors. */
export function determinant3(m: Numbers, mAt = 0): number {
  return (
    m[mAt] * (m[mAt + 5] * m[mAt + 10] - m[mAt + 6] * m[mAt + 9]) +
    m[mAt + 1] * (m[mAt + 6] * m[mAt + 8] - m[mAt + 4] * m[mAt + 10]) +
    m[mAt + 2] * (m[mAt + 4] * m[mAt + 9] - m[mAt + 5] * m[mAt + 8])
  );
}

/**
 * Writes the matrix that scales, then rotates, then translates. The quaternion is x, y, z, w and is not normalized.
 * A part that is left out does nothing.
 */
export function composeMatrix<Out extends NumberSink>(
  out: Out,
  translation: Numbers | undefined,
  quat: Numbers | undefined,
  scale: Numbers | undefined,
  outAt = 0,
  translationAt = 0,
  quatAt = 0,
  scaleAt = 0,
): Out {
  const x = quat ? quat[quatAt] : 0,
    y = quat ? quat[quatAt + 1] : 0,
    z = quat ? quat[quatAt + 2] : 0,
    w = quat ? quat[quatAt + 3] : 1;
  const sx = scale ? scale[scaleAt] : 1,
    sy = scale ? scale[scaleAt + 1] : 1,
    sz = scale ? scale[scaleAt + 2] : 1;
  out[outAt] = (1 - 2 * (y * y + z * z)) * sx;
  out[outAt + 1] = 2 * (x * y + z * w) * sx;
  out[outAt + 2] = 2 * (z * x - y * w) * sx;
  out[outAt + 3] = 0;
  out[outAt + 4] = 2 * (x * y - z * w) * sy;
  out[outAt + 5] = (1 - 2 * (z * z + x * x)) * sy;
  out[outAt + 6] = 2 * (y * z + x * w) * sy;
  out[outAt + 7] = 0;
  out[outAt + 8] = 2 * (z * x + y * w) * sz;
  out[outAt + 9] = 2 * (y * z - x * w) * sz;
  out[outAt + 10] = (1 - 2 * (y * y + x * x)) * sz;
  out[outAt + 11] = 0;
  for (let i = 0; i < 3; i++) out[outAt + 12 + i] = translation ? translation[translationAt + i] : 0;
  out[outAt + 15] = 1;
  return out;
}

/** Shared, so never write to it. */
export const IDENTITY: Float64Array = /* @__PURE__ */ setIdentityMatrix(new Float64Array(16));
