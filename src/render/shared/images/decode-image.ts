import { type ImageHeader, readImageHeader, withoutExif } from './image-header.ts';
import { damaged, ImageError } from './shared/image-error.ts';
import type { DecodedImage, Pixmap } from './shared/pixmap.ts';
import type { TextureFormat } from './signatures.ts';

export interface ImageFile {
  name: string;
  bytes: Uint8Array;
  /** Which of an EXR file's layers to read, if not the likeliest. */
  layer?: string;
}

type Decoder = (bytes: Uint8Array, header: ImageHeader, layer?: string) => Promise<DecodedImage>;

/** A format that has none is left to the browser. */
export type Decoders = Partial<Record<TextureFormat, Decoder>>;

/** three's `FloatType`. Importing it would put three into the worker's first script. */
const FLOAT_TYPE = 1015;

const decodeInBrowser: Decoder = async (bytes, header) => {
  const file = new Blob(withoutExif(bytes as Uint8Array<ArrayBuffer>, header));
  const image = await createImageBitmap(file, { premultiplyAlpha: 'none', colorSpaceConversion: 'none' });
  return { image, srgb: header.srgb };
};

const withThree =
  (load: () => Promise<{ parse(buffer: ArrayBuffer): unknown }>): Decoder =>
  async (bytes, { srgb }) => {
    const { width, height, data } = (await load()).parse(bytes.slice().buffer) as Pixmap;
    return { image: { width, height, data }, srgb };
  };

export const LIGHT_DECODERS: Decoders = {
  '16-bit PNG': async (bytes, { srgb }) => ({
    image: (await import('./decode-deep-png.ts')).decodeDeepPng(bytes),
    srgb,
  }),
  EXR: async (bytes, _header, layer) => (await import('./exr/decode-exr.ts')).decodeExr(bytes, layer),
  DDS: async (bytes) => (await import('./gpu-formats/decode-dds.ts')).decodeDds(bytes),
  HDR: withThree(async () =>
    new (await import('three/addons/loaders/HDRLoader.js')).HDRLoader().setDataType(FLOAT_TYPE),
  ),
  TGA: withThree(async () => new (await import('three/addons/loaders/TGALoader.js')).TGALoader()),
};

/** The network, or a host page's security policy, may keep a decoder away. The file is not to blame for that. */
const isLoadFailure = (error: unknown) => /^(TypeError.*import|EvalError|.*CompileError)/i.test(String(error));

/** Throws an {@link ImageError}. */
export async function decodeImage({ name, bytes, layer }: ImageFile, decoders: Decoders): Promise<DecodedImage> {
  const header = readImageHeader(bytes, name);
  try {
    return await (decoders[header.format] ?? decodeInBrowser)(bytes, header, layer);
  } catch (error) {
    if (error instanceof ImageError) throw error;
    if (isLoadFailure(error)) throw new ImageError(`the ${header.format} decoder did not load (${error})`);
    if (header.format !== 'other') throw damaged(header.format);
    throw new ImageError('it is not a PNG, JPEG, EXR, HDR, TIFF, TGA, DDS, KTX2, BMP, WebP or AVIF image');
  }
}

/** A video frame gives the bytes as they are, where a canvas would lose the colour of transparent pixels. */
async function readBitmap(bitmap: ImageBitmap): Promise<Uint8Array> {
  const { width, height } = bitmap;
  if (typeof VideoFrame === 'undefined') {
    const context = new OffscreenCanvas(width, height).getContext('2d') as OffscreenCanvasRenderingContext2D;
    context.drawImage(bitmap, 0, 0);
    return new Uint8Array(context.getImageData(0, 0, width, height).data.buffer);
  }
  const frame = new VideoFrame(bitmap, { timestamp: 0 });
  const data = new Uint8Array(width * height * 4);
  await frame.copyTo(data);
  if (frame.format?.startsWith('BGR')) {
    for (let i = 0; i < data.length; i += 4) {
      const blue = data[i];
      data[i] = data[i + 2];
      data[i + 2] = blue;
    }
  }
  if (frame.format?.endsWith('X')) for (let i = 3; i < data.length; i += 4) data[i] = 255;
  frame.close();
  return data;
}

/** The pixels of `image`. A bitmap is closed. */
export async function toPixmap(image: ImageBitmap | Pixmap): Promise<Pixmap> {
  if ('data' in image) return image;
  const pixmap = { width: image.width, height: image.height, data: await readBitmap(image) };
  image.close();
  return pixmap;
}
