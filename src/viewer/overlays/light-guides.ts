import type { SceneLight } from '../../imaging/index.ts';
import { degreesToRadians } from '../../usd/gf/index.ts';
import { arrow, circle, globe, loop, quadrants } from './line-shapes.ts';

/** `size` is a length that reads well in this scene, for what has no size of its own. */
function shapeOf({ type, radius, length, width, height, guideRadius }: SceneLight, size: number): number[] {
  switch (type) {
    case 'sphere':
      return globe(radius || size / 10);
    case 'disk':
      return [...circle(2, radius), ...arrow(size)];
    case 'rect':
    case 'portal':
      return [...loop(quadrants(width / 2, height / 2, 0)), ...arrow(size)];
    case 'cylinder': {
      const sides = quadrants(radius * Math.SQRT1_2, radius * Math.SQRT1_2, 0);
      const ends = [-length / 2, length / 2];
      return [
        ...ends.flatMap((x) => circle(0, radius, x)),
        ...sides.flatMap(([y, z]) => ends.flatMap((x) => [x, y, z])),
      ];
    }
    case 'distant':
      return [...circle(2, size / 4), ...quadrants(size / 6, size / 6, 0).flatMap(([x, y]) => arrow(size, x, y))];
    case 'dome':
      return globe(guideRadius);
    case 'filter':
      return [size / 2, size / 3].flatMap((half) => loop(quadrants(half, half, 0)));
    case 'mesh':
      return [];
  }
}

function coneOf(angle: number, reach: number): number[] {
  const [radius, depth] = [Math.sin, Math.cos].map((part) => reach * part(degreesToRadians(angle)));
  const rim = quadrants(radius * Math.SQRT1_2, radius * Math.SQRT1_2, -depth);
  return [...circle(2, radius, -depth), ...rim.flatMap((point) => [0, 0, 0, ...point])];
}

/** Equal for lights that have the same guide. */
export function describeGuide({ type, radius, length, width, height, guideRadius, shaping }: SceneLight, size: number) {
  return [type, radius, length, width, height, guideRadius, shaping?.coneAngle, size].join();
}

/** The lines that show a light's shape, direction and cone, in the light's own space. */
export function lightGuideOf(light: SceneLight, size: number): number[] {
  const angle = light.shaping?.coneAngle ?? 90;
  return [...shapeOf(light, size), ...(angle < 90 ? coneOf(angle, 2 * size) : [])];
}
