import { clamp, encodeHalves } from '../../../usd/gf/index.ts';

/** Four channels a pixel, rows from the top. Bytes run from 0 to 255; floats are as they are. */
export interface Pixmap<Data extends Uint8Array | Float32Array = Uint8Array | Float32Array> {
  width: number;
  height: number;
  data: Data;
}

export type FloatPixmap = Pixmap<Float32Array>;

export interface HalfPixmap {
  width: number;
  height: number;
  data: Uint16Array<ArrayBuffer>;
}

export const decodeSrgb = (value: number): number =>
  value < 0.04045 ? value / 12.92 : ((value + 0.055) / 1.055) ** 2.4;

export const encodeSrgb = (value: number): number =>
  value < 0.0031308 ? value * 12.92 : 1.055 * value ** (1 / 2.4) - 0.055;

export function createFloatPixmap(width: number, height: number): FloatPixmap {
  return { width, height, data: new Float32Array(width * height * 4) };
}

/** The pixmap as linear floats. A pixmap that has floats already is changed in place. */
export function toLinear({ width, height, data }: Pixmap, srgb: boolean): FloatPixmap {
  if (data instanceof Float32Array) {
    if (srgb) for (let i = 0; i < data.length; i++) if (i % 4 < 3) data[i] = decodeSrgb(data[i]);
    return { width, height, data };
  }
  const colors = Float32Array.from({ length: 256 }, (_, byte) => (srgb ? decodeSrgb(byte / 255) : byte / 255));
  const linear = createFloatPixmap(width, height);
  for (let i = 0; i < data.length; i++) linear.data[i] = i % 4 < 3 ? colors[data[i]] : data[i] / 255;
  return linear;
}

/** Multiplies colour by alpha in place, in linear light, so that filtering does not bleed hidden colour. */
export function premultiply({ data }: Pixmap, srgb: boolean): void {
  const opaque = data instanceof Uint8Array ? 255 : 1;
  const scale = (value: number, alpha: number) =>
    srgb ? encodeSrgb(decodeSrgb(value / opaque) * alpha) * opaque : value * alpha;
  const rounding = opaque === 255 ? 0.5 : 0;
  for (let i = 0; i < data.length; i += 4) {
    const alpha = data[i + 3] / opaque;
    if (alpha === 0) data.fill(0, i, i + 3);
    else if (alpha !== 1) for (let c = i; c < i + 3; c++) data[c] = scale(data[c], alpha) + rounding;
  }
}

/** Each new pixel is the mean of the old ones that it covers. */
export function resize<Data extends Uint8Array | Float32Array>(
  source: Pixmap<Data>,
  width: number,
  height: number,
): Pixmap<Data> {
  if (width === source.width && height === source.height) return source;
  const isBytes = source.data instanceof Uint8Array;
  const data = (isBytes ? new Uint8Array(width * height * 4) : new Float32Array(width * height * 4)) as Data;
  for (let y = 0, out = 0; y < height; y++) {
    const top = Math.floor((y * source.height) / height);
    const bottom = Math.max(top + 1, Math.floor(((y + 1) * source.height) / height));
    for (let x = 0; x < width; x++) {
      const left = Math.floor((x * source.width) / width);
      const right = Math.max(left + 1, Math.floor(((x + 1) * source.width) / width));
      for (let channel = 0; channel < 4; channel++) {
        let sum = 0;
        for (let row = top; row < bottom; row++) {
          for (let column = left; column < right; column++)
            sum += source.data[(row * source.width + column) * 4 + channel];
        }
        data[out++] = sum / ((bottom - top) * (right - left)) + (isBytes ? 0.5 : 0);
      }
    }
  }
  return { width, height, data };
}

/** The largest size of the same shape with no side over `limit`. */
export function fitWithin({ width, height }: { width: number; height: number }, limit: number): [number, number] {
  const scale = Math.min(1, limit / Math.max(width, height));
  return [Math.max(1, Math.round(width * scale)), Math.max(1, Math.round(height * scale))];
}

/** Swaps top and bottom in place. `data` has `height` rows of equal length. */
export function flipRows({ height, data }: { height: number; data: Uint8Array | Float32Array }): void {
  const length = data.length / height;
  for (let top = 0, bottom = data.length - length; top < bottom; top += length, bottom -= length) {
    const row = data.slice(top, top + length);
    data.copyWithin(top, bottom, bottom + length);
    data.set(row, bottom);
  }
}

const LARGEST_HALF = 65504;

/** Rounds to half floats that are all finite, since one NaN or infinity would spread through every filter. */
export function toHalves(floats: Float32Array): Uint16Array<ArrayBuffer> {
  return encodeHalves(
    floats.map((value) => clamp(value || 0, -LARGEST_HALF, LARGEST_HALF)),
  ) as Uint16Array<ArrayBuffer>;
}
