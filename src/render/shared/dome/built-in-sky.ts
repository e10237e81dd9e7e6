import type { FloatPixmap } from '../images/shared/pixmap.ts';
import { paintLatLong } from './lat-long.ts';

const ZENITH = 0.75;
const HORIZON = 1;
const GROUND = 0.35;
const SUN = 24;
const TOWARD_SUN = [-0.48, 0.64, 0.6];

/** A grey day with a soft sun, above and to the left of a viewer on +Z. */
export function builtInSky(): FloatPixmap {
  return paintLatLong(256, (direction, data, at) => {
    const height = direction[1];
    const [far, blend] = height > 0 ? [ZENITH, 1 - Math.exp(-3 * height)] : [GROUND, 1 - Math.exp(12 * height)];
    const nearness = direction.reduce((sum, value, axis) => sum + value * TOWARD_SUN[axis], 0);
    const glow = Math.exp(60 * (nearness - 1));
    data.fill(HORIZON + (far - HORIZON) * blend + SUN * glow, at, at + 3);
  });
}
