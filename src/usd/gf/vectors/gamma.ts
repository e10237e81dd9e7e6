import type { Vec } from './vec.ts';

/** The gamma that Gf takes a display to have. */
export const DISPLAY_GAMMA = 2.2;

/** Raises a colour to a power. A fourth component is alpha, and stays. */
export function applyGamma<Color extends Vec>(color: Color, gamma: number): Color {
  return color.map((value, i) => (i < 3 ? value ** gamma : value));
}

/** Encodes a linear colour with the display gamma. */
export function convertLinearToDisplay<Color extends Vec>(color: Color): Color {
  return applyGamma(color, 1 / DISPLAY_GAMMA);
}

/** Decodes a colour with the display gamma. */
export function convertDisplayToLinear<Color extends Vec>(color: Color): Color {
  return applyGamma(color, DISPLAY_GAMMA);
}
