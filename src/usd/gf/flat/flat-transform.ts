// Points, quaternions and boxes in flat arrays. The conventions are those of flat-matrix.ts.
import type { NumberSink, Numbers } from '../numbers/math.ts';

/** Transforms a point, taking the matrix as affine. */
export function transformPoint<Out extends NumberSink>(
  out: Out,
  point: Numbers,
  m: Numbers,
  outAt = 0,
  pointAt = 0,
  mAt = 0,
): Out {
  transformDirection(out, point, m, outAt, pointAt, mAt);
  for (let i = 0; i < 3; i++) out[outAt + i] += m[mAt + 12 + i];
  return out;
}

/** Transforms a direction: the translation is left out. */
export function transformDirection<Out extends NumberSink>(
  out: Out,
  direction: Numbers,
  m: Numbers,
  outAt = 0,
  directionAt = 0,
  mAt = 0,
): Out {
  const x = direction[directionAt],
    y = direction[directionAt + 1],
    z = direction[directionAt + 2];
  for (let i = 0; i < 3; i++) out[outAt + i] = x * m[mAt + i] + y * m[mAt + 4 + i] + z * m[mAt + 8 + i];
  return out;
}

/** Transforms every point of an array, taking the matrix as affine. */
export function transformPoints<Out extends NumberSink>(
  out: Out,
  points: Numbers,
  m: Numbers,
  outAt = 0,
  mAt = 0,
): Out {
  for (let i = 0; i < points.length; i += 3) transformPoint(out, points, m, outAt + i, i, mAt);
  return out;
}

/** Interpolates two quaternions along the shorter arc. Any order of the four components will do. */
export function slerpQuats<Out extends NumberSink>(
  out: Out,
  alpha: number,
  a: Numbers,
  b: Numbers,
  outAt = 0,
  aAt = 0,
  bAt = 0,
): Out {
  const dot = a[aAt] * b[bAt] + a[aAt + 1] * b[bAt + 1] + a[aAt + 2] * b[bAt + 2] + a[aAt + 3] * b[bAt + 3];
  let weightA = 1 - alpha;
  let weightB = alpha;
  if (1 - Math.abs(dot) > 1e-5) {
    const angle = Math.acos(Math.abs(dot));
    const sine = Math.sin(angle);
    weightA = Math.sin(weightA * angle) / sine;
    weightB = Math.sin(weightB * angle) / sine;
  }
  if (dot < 0) weightB = -weightB;
  for (let i = 0; i < 4; i++) out[outAt + i] = weightA * a[aAt + i] + weightB * b[bAt + i];
  return out;
}

/** Writes an empty box. A box is six numbers, the minimum and then the maximum, like an `extent`. */
export function setEmptyBox<Out extends NumberSink>(out: Out, outAt = 0): Out {
  for (let i = 0; i < 6; i++) out[outAt + i] = i < 3 ? Infinity : -Infinity;
  return out;
}

/** Whether a box holds no point at all. */
export function isEmptyBox(box: Numbers, boxAt = 0): boolean {
  return box[boxAt] > box[boxAt + 3] || box[boxAt + 1] > box[boxAt + 4] || box[boxAt + 2] > box[boxAt + 5];
}

/** Writes the aligned box around a transformed box. An empty box stays empty. */
export function transformBox<Out extends NumberSink>(
  out: Out,
  box: Numbers,
  m: Numbers,
  outAt = 0,
  boxAt = 0,
  mAt = 0,
): Out {
  if (isEmptyBox(box, boxAt)) return setEmptyBox(out, outAt);
  const x0 = box[boxAt],
    y0 = box[boxAt + 1],
    z0 = box[boxAt + 2];
  const x1 = box[boxAt + 3],
    y1 = box[boxAt + 4],
    z1 = box[boxAt + 5];
  for (let i = 0; i < 3; i++) {
    const x = m[mAt + i],
      y = m[mAt + 4 + i],
      z = m[mAt + 8 + i],
      origin = m[mAt + 12 + i];
    out[outAt + i] = origin + x * (x < 0 ? x1 : x0) + y * (y < 0 ? y1 : y0) + z * (z < 0 ? z1 : z0);
    out[outAt + 3 + i] = origin + x * (x < 0 ? x0 : x1) + y * (y < 0 ? y0 : y1) + z * (z < 0 ? z0 : z1);
  }
  return out;
}

/** Grows the box `out` to hold another. */
export function extendBox<Out extends NumberSink>(out: Out, box: Numbers, outAt = 0, boxAt = 0): Out {
  for (let i = 0; i < 3; i++) {
    if (box[boxAt + i] < out[outAt + i]) out[outAt + i] = box[boxAt + i];
    if (box[boxAt + 3 + i] > out[outAt + 3 + i]) out[outAt + 3 + i] = box[boxAt + 3 + i];
  }
  return out;
}

/** Grows the box `out` to hold every point of an array. Coordinates that are not numbers are passed over. */
export function extendBoxByPoints<Out extends NumberSink>(out: Out, points: Numbers, outAt = 0): Out {
  for (let at = 0; at < points.length; at += 3) {
    for (let axis = 0; axis < 3; axis++) {
      const value = points[at + axis];
      if (value < out[outAt + axis]) out[outAt + axis] = value;
      if (value > out[outAt + axis + 3]) out[outAt + axis + 3] = value;
    }
  }
  return out;
}
