import { fromArrayBuffer } from 'geotiff';
import { clamp } from '../../../../usd/gf/index.ts';
import { damaged, ImageError } from '../shared/image-error.ts';
import { type DecodedImage, opaqueOf, type Pixmap } from '../shared/pixmap.ts';
import { toRgba } from '../shared/samples.ts';
import { readSamples, readTag } from './read-samples.ts';

/** By photometric interpretation: how many channels make its colour. */
const COLOR_CHANNELS = new Map([
  [0, 1],
  [1, 1],
  [2, 3],
  [3, 1],
  [5, 4],
  [6, 3],
]);
const [WHITE_IS_ZERO, PALETTE, CMYK, Y_CB_CR] = [0, 3, 5, 6];

/** Makes red, green and blue, in place, of the pixel that starts at `at`. */
type ToRgb = (data: Pixmap['data'], at: number, opaque: number) => void;

const invert: ToRgb = (data, at, opaque) => data.fill(opaque - data[at], at, at + 3);

const fromInks: ToRgb = (data, at, opaque) => {
  for (let i = at; i < at + 3; i++) data[i] = (opaque - data[i]) * (1 - data[at + 3] / opaque);
  data[at + 3] = opaque;
};

const fromLumaAndChroma: ToRgb = (data, at) => {
  const [luma, cb, cr] = [data[at] + 0.5, data[at + 1] - 128, data[at + 2] - 128];
  data[at] = clamp(luma + 1.402 * cr, 0, 255);
  data[at + 1] = clamp(luma - 0.34414 * cb - 0.71414 * cr, 0, 255);
  data[at + 2] = clamp(luma + 1.772 * cb, 0, 255);
};

/** The map has all reds, then all greens, then all blues, in 16 bits. */
function fromPalette(map: number[]): ToRgb {
  const count = map.length / 3;
  return (data, at, opaque) => {
    const entry = Math.round((data[at] / opaque) * (count - 1));
    for (let i = 0; i < 3; i++) data[at + i] = (map[i * count + entry] * opaque) / 0xffff + 0.5;
  };
}

/** The first page, which in a `.tx` is the finest level. Eight-bit colour is taken for sRGB. */
export async function decodeTiff(bytes: Uint8Array): Promise<DecodedImage> {
  const page = await (await fromArrayBuffer(new Uint8Array(bytes).buffer)).getImage();
  const [model = 1] = await readTag(page, 'PhotometricInterpretation');
  const colorChannels = COLOR_CHANNELS.get(model);
  if (!colorChannels) throw new ImageError(`its TIFF colour model, number ${model}, is not supported`);
  const { width, height, samples, channelCount, isJpeg } = await readSamples(page, bytes, 4);
  if (channelCount < colorChannels) throw damaged('TIFF');
  if (model === Y_CB_CR && !isJpeg) throw new ImageError('it is a YCbCr TIFF without JPEG compression');
  const image = toRgba(width, height, samples, channelCount);
  const toRgb = new Map([
    [WHITE_IS_ZERO, invert],
    [PALETTE, fromPalette(await readTag(page, 'ColorMap'))],
    [CMYK, fromInks],
    [Y_CB_CR, fromLumaAndChroma],
  ]).get(model);
  const opaque = opaqueOf(samples);
  if (toRgb) for (let at = 0; at < image.data.length; at += 4) toRgb(image.data, at, opaque);
  return { image, srgb: samples instanceof Uint8Array && (channelCount >= 3 || model === PALETTE) };
}
