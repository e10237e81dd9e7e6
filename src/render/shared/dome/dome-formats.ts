import type { FloatPixmap } from '../images/shared/pixmap.ts';
import { addSample, type Direction, paintLatLong } from './lat-long.ts';

export type DomeFormat = 'automatic' | 'latlong' | 'mirroredBall' | 'angular' | 'cubeMapVerticalCross';

/** Where a direction lies in an image whose pixels are `texel` wide, in fractions from the top left. */
type Projection = (direction: Direction, texel: number) => [u: number, v: number];

/** The centre is +Z, right is +X and up is +Y. `radiusAt` maps the angle from +Z to 0..1. */
const roundProjection =
  (radiusAt: (angle: number) => number): Projection =>
  ([x, y, z], texel) => {
    // Staying inside the rim keeps the unused corners out of the filter.
    const radius = Math.min(radiusAt(Math.acos(z)) / 2, 0.5 - 1.5 * texel);
    const scale = radius / (Math.hypot(x, y) || 1);
    return [0.5 + x * scale, 0.5 - y * scale];
  };

/** The column holds +Y, +Z, -Y and -Z from the top, with -X left of +Z and +X right of it. */
const crossProjection: Projection = ([x, y, z], texel) => {
  const major = Math.max(Math.abs(x), Math.abs(y), Math.abs(z));
  const inFace = (offset: number) =>
    0.5 + Math.max(-1, Math.min(1, offset / major / (1 - 3 * texel))) * (0.5 - 1.5 * texel);
  const at = (column: number, row: number, right: number, down: number): [number, number] => [
    (column + inFace(right)) / 3,
    (row + inFace(down)) / 4,
  ];
  if (major === Math.abs(x)) return x > 0 ? at(2, 1, -z, -y) : at(0, 1, z, -y);
  if (major === Math.abs(y)) return y > 0 ? at(1, 0, x, z) : at(1, 2, x, -z);
  return z > 0 ? at(1, 1, x, -y) : at(1, 3, x, y);
};

const PROJECTIONS = new Map<DomeFormat, Projection>([
  ['mirroredBall', roundProjection((angle) => Math.sin(angle / 2))],
  ['angular', roundProjection((angle) => angle / Math.PI)],
  ['cubeMapVerticalCross', crossProjection],
]);

/** A round map leaves its corners unused, so they are alike. */
function hasBlankCorners({ width, height, data }: FloatPixmap): boolean {
  const corners = [width - 1, (height - 1) * width, height * width - 1];
  return corners.every((pixel) => [0, 1, 2].every((c) => Math.abs(data[pixel * 4 + c] - data[c]) < 0.02));
}

/** What `automatic` comes to. The two round formats cannot be told apart, so a round map is a mirrored ball. */
function guessDomeFormat(map: FloatPixmap): DomeFormat {
  const aspect = map.width / map.height;
  if (Math.abs(aspect - 3 / 4) < 0.02) return 'cubeMapVerticalCross';
  return Math.abs(aspect - 1) < 0.02 && map.width >= 8 && hasBlankCorners(map) ? 'mirroredBall' : 'latlong';
}

export function toLatLong(map: FloatPixmap, format: DomeFormat): FloatPixmap {
  const project = PROJECTIONS.get(format === 'automatic' ? guessDomeFormat(map) : format);
  if (!project) return map;
  return paintLatLong(Math.min(2048, Math.max(16, 2 * map.width)), (direction, data, at) => {
    const [u, v] = project(direction, 1 / map.width);
    addSample(map, u, v, 1, data, at);
  });
}
