import { decodeImage, type ImageFile, toPixmap } from './decode-image.ts';
import { fitWithin, type Pixmap, premultiply, resize, toHalves, toLinear } from './pixmap.ts';

export interface TextureOptions {
  colorSpace: 'auto' | 'raw' | 'sRGB';
  premultiplied: boolean;
  /** The longest side that the GPU takes. A larger image is scaled down. */
  sizeLimit: number;
}

/** Ready to upload: a bitmap, bytes or linear half floats, with rows from the top and layers one after another. */
export interface PreparedTexture {
  width: number;
  height: number;
  pixels: ImageBitmap | Uint8Array<ArrayBuffer> | Uint16Array<ArrayBuffer>;
  srgb: boolean;
}

/** Tiles are scaled down until a set holds no more texels than this, which is 512 MB of bytes. */
const MOST_TILED_TEXELS = 2 ** 27;

async function decodeAs(file: ImageFile, colorSpace: TextureOptions['colorSpace']) {
  const { image, srgb } = await decodeImage(file);
  return { image, srgb: colorSpace === 'auto' ? srgb : colorSpace === 'sRGB' };
}

/** Layers of one size. They stay bytes if all are bytes in one colour space. */
function stack(layers: { pixmap: Pixmap; srgb: boolean }[], premultiplied: boolean): PreparedTexture {
  const { width, height } = layers[0].pixmap;
  const asBytes = layers.every(({ pixmap, srgb }) => pixmap.data instanceof Uint8Array && srgb === layers[0].srgb);
  const length = width * height * 4;
  const pixels = new (asBytes ? Uint8Array : Uint16Array)(length * layers.length);
  layers.forEach(({ pixmap, srgb }, index) => {
    const layer = asBytes ? pixmap : toLinear(pixmap, srgb);
    if (premultiplied) premultiply(layer, asBytes && srgb);
    pixels.set(layer.data instanceof Float32Array ? toHalves(layer.data) : layer.data, index * length);
  });
  return { width, height, pixels, srgb: asBytes && layers[0].srgb };
}

export async function prepareTexture(file: ImageFile, options: TextureOptions): Promise<PreparedTexture> {
  const { image, srgb } = await decodeAs(file, options.colorSpace);
  const [width, height] = fitWithin(image, options.sizeLimit);
  const fits = width === image.width && height === image.height;
  if (!('data' in image) && fits && !options.premultiplied) return { width, height, pixels: image, srgb };
  return stack([{ pixmap: resize(await toPixmap(image), width, height), srgb }], options.premultiplied);
}

/** One layer for each tile that decodes, at the size of the largest. `errors` has the reason for each other tile. */
export async function prepareTiles(files: ImageFile[], options: TextureOptions) {
  const limit = Math.min(options.sizeLimit, 2 ** Math.floor(Math.log2(MOST_TILED_TEXELS / files.length) / 2));
  const layers: { pixmap: Pixmap; srgb: boolean }[] = [];
  const errors = new Map<number, string>();
  for (const [index, file] of files.entries()) {
    try {
      const { image, srgb } = await decodeAs(file, options.colorSpace);
      const size = fitWithin(image, limit);
      layers.push({ pixmap: resize(await toPixmap(image), ...size), srgb });
    } catch (error) {
      errors.set(index, (error as Error).message);
    }
  }
  const width = Math.max(...layers.map(({ pixmap }) => pixmap.width));
  const height = Math.max(...layers.map(({ pixmap }) => pixmap.height));
  for (const layer of layers) layer.pixmap = resize(layer.pixmap, width, height);
  return { errors, texture: layers.length > 0 ? stack(layers, options.premultiplied) : undefined };
}
