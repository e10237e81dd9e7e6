import { float, int, interleavedGradientNoise, Loop, screenCoordinate, vogelDiskSample } from 'three/tsl';
import { convertTo, type Float, type Vec2 } from '../../shared/gpu/nodes.ts';

/** Builds a loop over `count` places spread evenly on the unit disk. By default each pixel turns them differently. */
export function forDiskSamples(
  count: number,
  visit: (offset: Vec2) => void,
  turns: Float = convertTo('float', interleavedGradientNoise(screenCoordinate.xy)),
): void {
  const angle = float(turns)
    .mul(2 * Math.PI)
    .toVar();
  Loop(count, ({ i }) => {
    visit(convertTo('vec2', vogelDiskSample(i, int(count), angle)).toVar());
  });
}
