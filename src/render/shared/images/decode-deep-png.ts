import { decode } from 'fast-png';
import type { Pixmap } from './shared/pixmap.ts';
import { toRgba } from './shared/samples.ts';

/** A PNG of 16 bits, of which a browser would keep 8. */
export function decodeDeepPng(bytes: Uint8Array): Pixmap {
  const { width, height, data: samples, channels, transparency } = decode(bytes);
  const image = toRgba(width, height, samples as Uint16Array, channels);
  const { data } = image;
  if (!transparency) return image;
  const [red, green = red, blue = red] = transparency;
  for (let i = 0; i < data.length; i += 4) {
    if (data[i] === red && data[i + 1] === green && data[i + 2] === blue) data[i + 3] = 0;
  }
  return image;
}
