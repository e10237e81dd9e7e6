/** The number that the 16 bits of an IEEE half float stand for. */
export function halfToFloat(bits: number): number {
  const sign = bits & 0x8000 ? -1 : 1;
  const exponent = (bits >> 10) & 0x1f;
  const mantissa = bits & 0x3ff;
  if (exponent === 0) return sign * mantissa * 2 ** -24;
  if (exponent === 0x1f) return mantissa ? Number.NaN : sign * Infinity;
  return sign * (mantissa + 0x400) * (1 << exponent) * 2 ** -25;
}

/** The bits of the nearest half float. As in OpenUSD, the value becomes a float first, and ties go to even. */
export function floatToHalf(value: number): number {
  if (Number.isNaN(value)) return 0x7e00;
  const sign = value < 0 || Object.is(value, -0) ? 0x8000 : 0;
  const size = Math.abs(Math.fround(value));
  if (size >= 65520) return sign | 0x7c00;
  // Counted from the smallest normal exponent, which the subnormal numbers share.
  const exponent = Math.max(0, 31 - Math.clz32(size * 2 ** 14));
  const steps = (size * 2 ** 24) / (1 << exponent);
  const rounded = Math.round(steps);
  return sign | ((exponent << 10) + (rounded - steps === 0.5 ? rounded & ~1 : rounded));
}

/** Like `Math.fround`, for half floats. */
export function roundToHalf(value: number): number {
  return halfToFloat(floatToHalf(value));
}

/** Widens an array of half-float bits. */
export function decodeHalves(bits: ArrayLike<number>): Float32Array {
  const values = new Float32Array(bits.length);
  for (let i = 0; i < bits.length; i++) values[i] = halfToFloat(bits[i]);
  return values;
}

/** Narrows an array of numbers to half-float bits. */
export function encodeHalves(values: ArrayLike<number>): Uint16Array {
  const bits = new Uint16Array(values.length);
  for (let i = 0; i < values.length; i++) bits[i] = floatToHalf(values[i]);
  return bits;
}
