import { clamp } from '../../gf/index.ts';

/** Red, green and blue of a black body in Rec. 709, from 1,000 K to 10,000 K in steps of 500 K. */
const CHANNELS = [
  [1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 0.906947, 0.828247, 0.765791, 0.715255, 0.673683, 0.638992, 0.609681],
  [
    0.02749, 0.149664, 0.256644, 0.372033, 0.476725, 0.570376, 0.65348, 0.726878, 0.791543, 0.848462, 0.898581,
    0.942771, 0.890456, 0.841838, 0.801896, 0.768579, 0.740423, 0.716359, 0.695588,
  ],
  [
    0, 0, 0.008095, 0.06745, 0.153601, 0.259196, 0.377155, 0.501606, 0.62805, 0.753228, 0.874905, 0.991642, 1, 1, 1, 1,
    1, 1, 1,
  ],
];

function catmullRom(knots: readonly number[], position: number): number {
  const index = Math.floor(position);
  const t = position - index;
  const [a, b, c, d] = [-1, 0, 1, 2].map((step) => knots[clamp(index + step, 0, knots.length - 1)]);
  return b + 0.5 * t * (c - a + t * (2 * a - 5 * b + 4 * c - d + t * (3 * (b - c) + d - a)));
}

/** The colour that a light's `colorTemperature` multiplies it by, with a luminance of one. */
export function blackbodyTemperatureAsRgb(kelvin: number): [number, number, number] {
  const [r, g, b] = CHANNELS.map((knots) => catmullRom(knots, (clamp(kelvin, 1000, 10000) - 1000) / 500));
  const luminance = 0.2126 * r + 0.7152 * g + 0.0722 * b;
  return [r / luminance, g / luminance, Math.max(0, b / luminance)];
}
