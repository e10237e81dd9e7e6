import { decode } from 'tiff';
import type { Pixmap } from './pixmap.ts';

/** The first page. Eight-bit colour is taken for sRGB, and deeper samples become floats. */
export function decodeTiff(bytes: Uint8Array): { image: Pixmap; srgb: boolean } {
  const [page] = decode(bytes, { pages: [0] });
  const { width, height, palette, bitsPerSample, data: samples } = page;
  const channels = samples.length / (width * height);
  const isBytes = palette !== undefined || bitsPerSample <= 8;
  const opaque = isBytes ? 255 : 1;
  const isFloat = samples instanceof Float32Array || samples instanceof Float64Array;
  const scale = isFloat ? 1 : opaque / (2 ** bitsPerSample - 1);
  const data = isBytes ? new Uint8Array(width * height * 4) : new Float32Array(width * height * 4);
  for (let pixel = 0; pixel < width * height; pixel++) {
    const first = pixel * channels;
    for (let c = 0; c < 3; c++) {
      data[pixel * 4 + c] = palette ? palette[samples[first]][c] >> 8 : samples[first + (channels < 3 ? 0 : c)] * scale;
    }
    data[pixel * 4 + 3] = channels === 2 || channels >= 4 ? samples[first + Math.min(channels - 1, 3)] * scale : opaque;
  }
  return { image: { width, height, data }, srgb: isBytes && (channels >= 3 || palette !== undefined) };
}
