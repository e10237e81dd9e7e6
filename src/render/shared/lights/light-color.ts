import type { SceneLight } from '../../../imaging/index.ts';
import { clamp } from '../../../usd/gf/index.ts';
import type { Rgb } from '../../delegate/render-delegate.ts';

/** Colour, intensity and exposure in one, times `scale`. */
export function lightColor({ color: [red, green, blue], intensity, exposure }: SceneLight, scale = 1): Rgb {
  const gain = intensity * 2 ** clamp(exposure, -50, 50) * scale;
  return [red * gain, green * gain, blue * gain];
}
