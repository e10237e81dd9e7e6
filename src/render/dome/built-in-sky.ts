import type { FloatRaster } from '../images/raster.ts';
import { paintLatLong } from './lat-long.ts';

const ZENITH = [0.42, 0.52, 0.72];
const HORIZON = [0.86, 0.86, 0.86];
const GROUND = [0.24, 0.22, 0.2];
const SUN = [14, 13, 11.5];
const TOWARD_SUN = [-0.48, 0.64, 0.6];

/** A hazy day with a soft sun, above and to the left of a viewer on +Z. */
export function builtInSky(): FloatRaster {
  return paintLatLong(256, (direction, data, at) => {
    const height = direction[1];
    const [far, blend] = height > 0 ? [ZENITH, 1 - Math.exp(-3 * height)] : [GROUND, 1 - Math.exp(12 * height)];
    const nearness = direction.reduce((sum, value, axis) => sum + value * TOWARD_SUN[axis], 0);
    const glow = Math.exp(60 * (nearness - 1));
    for (let c = 0; c < 3; c++) data[at + c] = HORIZON[c] + (far[c] - HORIZON[c]) * blend + SUN[c] * glow;
  });
}
