import { type ImageHeader, readImageHeader } from './image-header.ts';
import { flipRows, type Pixmap } from './pixmap.ts';

export interface ImageFile {
  name: string;
  bytes: Uint8Array;
}

export interface DecodedImage {
  /** A bitmap where the browser has the decoder, since it reaches the GPU with no copy in script. */
  image: ImageBitmap | Pixmap;
  /** Whether the file is sRGB by USD's rule for `auto`. */
  srgb: boolean;
}

/** three's `FloatType`. Importing it would put three into the worker's first script. */
const FLOAT_TYPE = 1015;

async function decodeInBrowser(bytes: Uint8Array<ArrayBuffer>, { format, exif }: ImageHeader): Promise<ImageBitmap> {
  const parts = exif ? [bytes.subarray(0, exif[0]), bytes.subarray(exif[1])] : [bytes];
  try {
    return await createImageBitmap(new Blob(parts), { premultiplyAlpha: 'none', colorSpaceConversion: 'none' });
  } catch {
    throw new Error(
      format === 'browser'
        ? 'it is not a PNG, JPEG, EXR, HDR, TGA, TIFF, BMP, WebP or AVIF image'
        : `the ${format.toUpperCase()} data is damaged or cut off`,
    );
  }
}

async function decodeWithThree(buffer: ArrayBuffer, format: 'exr' | 'hdr' | 'tga'): Promise<Pixmap> {
  const loaders = {
    exr: async () => new (await import('three/addons/loaders/EXRLoader.js')).EXRLoader().setDataType(FLOAT_TYPE),
    hdr: async () => new (await import('three/addons/loaders/HDRLoader.js')).HDRLoader().setDataType(FLOAT_TYPE),
    tga: async () => new (await import('three/addons/loaders/TGALoader.js')).TGALoader(),
  };
  const { width, height, data } = (await loaders[format]()).parse(buffer) as unknown as Pixmap;
  if (format === 'exr') flipRows({ height, data });
  return { width, height, data };
}

/** Throws an error whose message completes "Cannot read the texture: ...". */
export async function decodeImage({ name, bytes }: ImageFile): Promise<DecodedImage> {
  const header = readImageHeader(bytes, name);
  const { format, srgb } = header;
  if (format === 'tiff') return (await import('./decode-tiff.ts')).decodeTiff(bytes);
  if (format === 'exr' || format === 'hdr' || format === 'tga') {
    return { image: await decodeWithThree(bytes.slice().buffer, format), srgb };
  }
  return { image: await decodeInBrowser(bytes as Uint8Array<ArrayBuffer>, header), srgb };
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
