import { createFloatPixmap, type FloatPixmap } from '../images/shared/pixmap.ts';

/** Of the map of the light that a dome sheds on a matte surface. */
export const IRRADIANCE_WIDTH = 64;

export type Direction = [x: number, y: number, z: number];

/** The direction at (u, v), from the top left. The centre is +Z, +X is at u = 1/4, and the top row is +Y. */
export function directionAt(u: number, v: number): Direction {
  const longitude = (u - 0.25) * 2 * Math.PI;
  const ring = Math.sin(v * Math.PI);
  return [ring * Math.cos(longitude), Math.cos(v * Math.PI), ring * Math.sin(longitude)];
}

/** The inverse of `directionAt`, for a unit vector. `u` is not wrapped. */
export function coordinatesOf([x, y, z]: Direction): [u: number, v: number] {
  return [Math.atan2(z, x) / (2 * Math.PI) + 0.25, Math.acos(Math.max(-1, Math.min(1, y))) / Math.PI];
}

/** Adds `weight` times the bilinear colour at (u, v) to `sum[at]` and on. `u` wraps and `v` is clamped. */
export function addSample(map: FloatPixmap, u: number, v: number, weight: number, sum: Float32Array, at: number): void {
  const { width, height, data } = map;
  const x = (u - Math.floor(u)) * width - 0.5 + width;
  const y = Math.max(0, Math.min(height - 1, v * height - 0.5));
  const across = x - Math.floor(x);
  const down = y - Math.floor(y);
  const left = (Math.floor(x) % width) * 4;
  const right = ((Math.floor(x) + 1) % width) * 4;
  const top = Math.floor(y) * width * 4;
  const bottom = Math.ceil(y) * width * 4;
  for (let c = 0; c < 3; c++) {
    const upper = data[top + left + c] * (1 - across) + data[top + right + c] * across;
    const lower = data[bottom + left + c] * (1 - across) + data[bottom + right + c] * across;
    sum[at + c] += weight * (upper * (1 - down) + lower * down);
  }
}

/** A lat-long map, each of whose pixels `paint` writes at `data[at]`. */
export function paintLatLong(
  width: number,
  paint: (direction: Direction, data: Float32Array, at: number) => void,
): FloatPixmap {
  const map = createFloatPixmap(width, width / 2);
  for (let y = 0, at = 0; y < map.height; y++) {
    for (let x = 0; x < width; x++, at += 4)
      paint(directionAt((x + 0.5) / width, (y + 0.5) / map.height), map.data, at);
  }
  return map;
}
