/** Anything indexed like an array of numbers: a plain or typed array, or one of the vector classes. */
export type Numbers = ArrayLike<number>;

/** A plain or typed array that receives a result. */
export type NumberSink = { [index: number]: number };

/** Vectors shorter than this have no direction. */
export const MIN_VECTOR_LENGTH = 1e-10;

/** Unit vectors whose dot product is smaller than this are at right angles. */
export const MIN_ORTHO_TOLERANCE = 1e-6;

/** The largest float, which OpenUSD uses for the ends of an empty range and the inverse of a singular matrix. */
export const FLOAT_MAX = 3.4028234663852886e38;

/** Converts an angle to radians. */
export function degreesToRadians(degrees: number): number {
  return degrees * (Math.PI / 180);
}

/** Converts an angle to degrees. */
export function radiansToDegrees(radians: number): number {
  return radians * (180 / Math.PI);
}

/** Limits a value to `[min, max]`. */
export function clamp(value: number, min: number, max: number): number {
  return value < min ? min : value > max ? max : value;
}

/** `a` at 0 and `b` at 1. */
export function lerp(alpha: number, a: number, b: number): number {
  return (1 - alpha) * a + alpha * b;
}

/** Whether two numbers differ by less than the tolerance. */
export function isClose(a: number, b: number, tolerance: number): boolean {
  return Math.abs(a - b) < tolerance;
}

/** The remainder of `a / b`, counted up from zero for negative `a` too. */
export function mod(a: number, b: number): number {
  const remainder = a % b;
  if (a >= 0) return remainder;
  return remainder ? b + remainder : 0;
}
