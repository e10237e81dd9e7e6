const fromSrgb = (value: number) => (value <= 0.04045 ? value / 12.92 : ((value + 0.055) / 1.055) ** 2.4);

/**
 * Undoes the transfer curve of a colour space, named as USD or MaterialX does. The primaries stay as they are,
 * and so does a fourth component, which is alpha.
 */
export function linearize(color: number[], colorSpace: string): number[] {
  const gamma = /^(?:g|gamma)(\d\d)(?:_|$)/.exec(colorSpace)?.[1];
  if (!gamma && !/^srgb/i.test(colorSpace)) return color;
  const decode = gamma ? (value: number) => Math.max(value, 0) ** (Number(gamma) / 10) : fromSrgb;
  return color.map((value, i) => (i < 3 ? decode(value) : value));
}
