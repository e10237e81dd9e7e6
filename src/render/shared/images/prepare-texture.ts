import { type ColorSpace, isSameColorSpace, LINEAR_COLOR, roundToHalf, SRGB_COLOR } from '../../../usd/gf/index.ts';
import { type Decoders, decodeImage, type ImageFile, toPixmap } from './decode-image.ts';
import {
  enlarge,
  fitWithin,
  opaqueOf,
  type Pixmap,
  premultiply,
  resize,
  toFinite,
  toHalves,
  toLinear,
} from './shared/pixmap.ts';

/** How a shader wants an image read. */
export interface Decoding {
  /** `auto` is sRGB or raw, as the file tells. */
  colorSpace: 'auto' | 'raw' | 'sRGB' | ColorSpace;
  premultiplied: boolean;
  layer?: ImageFile['layer'];
}

export interface TextureLimits {
  /** The longest side that the GPU takes. A larger image is scaled down. */
  sizeLimit: number;
  /** Whether the GPU filters whole floats, and the reader knows of grey textures. */
  takesFloats?: boolean;
}

/** Ready to upload: a bitmap, bytes, or linear halves or floats, with rows from the top and layers one after another. */
export interface PreparedTexture {
  width: number;
  height: number;
  pixels: ImageBitmap | Uint8Array<ArrayBuffer> | Uint16Array<ArrayBuffer> | Float32Array<ArrayBuffer>;
  srgb: boolean;
  /** It has one channel in place of four. */
  isGrey?: boolean;
}

interface Layer {
  pixmap: Pixmap;
  space: ColorSpace;
  premultiplied: boolean;
}

/** Layers are scaled down until a texture holds no more texels than this, which is 512 MB of bytes. */
const MOST_LAYERED_TEXELS = 2 ** 27;

/** Whole floats cost a grey image no more than bytes do, and any other four times as much. */
const MOST_FLOAT_TEXELS = { grey: 2 ** 27, color: 2 ** 22 };

export async function decodeAs(file: ImageFile, colorSpace: Decoding['colorSpace'], decoders: Decoders) {
  const { image, srgb } = await decodeImage(file, decoders);
  if (typeof colorSpace === 'object') return { image, space: colorSpace };
  return { image, space: colorSpace === 'sRGB' || (colorSpace === 'auto' && srgb) ? SRGB_COLOR : LINEAR_COLOR };
}

/** The GPU itself decodes sRGB, and no other space. */
const suitsBytes = (space: ColorSpace) => [LINEAR_COLOR, SRGB_COLOR].some((known) => isSameColorSpace(space, known));

function isGrey({ pixmap: { data } }: Layer): boolean {
  const opaque = opaqueOf(data);
  for (let i = 0; i < data.length; i += 4) {
    if (data[i] !== data[i + 1] || data[i] !== data[i + 2] || data[i + 3] !== opaque) return false;
  }
  return true;
}

/** Halves keep 11 bits. The eye asks no more of colour, but data such as heights may be stretched. */
function isFineData({ pixmap: { data }, space }: Layer): boolean {
  if (data instanceof Uint8Array || !isSameColorSpace(space, LINEAR_COLOR)) return false;
  return data instanceof Uint16Array || data.some((value) => value !== roundToHalf(value));
}

function chooseStorage(layers: Layer[], texelCount: number, { takesFloats }: TextureLimits) {
  const [{ space }] = layers;
  const isByteLayer = (layer: Layer) => layer.pixmap.data instanceof Uint8Array && isSameColorSpace(layer.space, space);
  if (suitsBytes(space) && layers.every(isByteLayer)) return 'bytes';
  if (!takesFloats || !layers.some(isFineData)) return 'halves';
  if (texelCount <= MOST_FLOAT_TEXELS.grey && layers.every(isGrey)) return 'greys';
  return texelCount <= MOST_FLOAT_TEXELS.color ? 'floats' : 'halves';
}

/** All layers take the size of the largest. */
function stack(layers: Layer[], limits: TextureLimits): PreparedTexture {
  const width = Math.max(...layers.map(({ pixmap }) => pixmap.width));
  const height = Math.max(...layers.map(({ pixmap }) => pixmap.height));
  const storage = chooseStorage(layers, width * height * layers.length, limits);
  const srgb = storage === 'bytes' && layers[0].space.gamma !== 1;
  const step = storage === 'greys' ? 4 : 1;
  const length = (width * height * 4) / step;
  const Storage = { bytes: Uint8Array, halves: Uint16Array, floats: Float32Array, greys: Float32Array }[storage];
  const pixels = new Storage(length * layers.length);
  for (const [index, { pixmap, space, premultiplied }] of layers.entries()) {
    const layer = enlarge(storage === 'bytes' ? pixmap : toLinear(pixmap, space), width, height);
    if (premultiplied) premultiply(layer, srgb);
    const { data } = layer;
    if (pixels instanceof Float32Array)
      for (let i = 0; i < length; i++) pixels[index * length + i] = toFinite(data[i * step]);
    else pixels.set(data instanceof Float32Array ? toHalves(data) : data, index * length);
  }
  return { width, height, pixels, srgb, isGrey: storage === 'greys' };
}

export async function prepareTexture(
  file: ImageFile,
  options: Decoding & TextureLimits,
  decoders: Decoders,
): Promise<PreparedTexture> {
  const { image, space } = await decodeAs({ ...file, layer: options.layer }, options.colorSpace, decoders);
  const [width, height] = fitWithin(image, options.sizeLimit);
  const isReady = width === image.width && height === image.height && !options.premultiplied && suitsBytes(space);
  if (!('data' in image) && isReady) return { width, height, pixels: image, srgb: space.gamma !== 1 };
  return stack(
    [{ pixmap: resize(await toPixmap(image), width, height), space, premultiplied: options.premultiplied }],
    options,
  );
}

/** One layer for each file that decodes. `outcomes` has the size of each such file, and for each other the reason. */
export async function prepareLayers(files: (ImageFile & Decoding)[], limits: TextureLimits, decoders: Decoders) {
  const limit = Math.min(limits.sizeLimit, 2 ** Math.floor(Math.log2(MOST_LAYERED_TEXELS / files.length) / 2));
  const layers: Layer[] = [];
  const outcomes: ([width: number, height: number] | string)[] = [];
  for (const file of files) {
    try {
      const { image, space } = await decodeAs(file, file.colorSpace, decoders);
      const size = fitWithin(image, limit);
      layers.push({ pixmap: resize(await toPixmap(image), ...size), space, premultiplied: file.premultiplied });
      outcomes.push(size);
    } catch (error) {
      outcomes.push((error as Error).message);
    }
  }
  return { outcomes, texture: layers.length > 0 ? stack(layers, limits) : undefined };
}
