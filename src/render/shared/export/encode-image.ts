import type { Capture } from '../../delegate/render-delegate.ts';

export type ImageFormat = 'png' | 'jpeg';

const JPEG_QUALITY = 0.95;

/** The capture over black, for formats that have no alpha. */
export function flatten({ width, height, pixels }: Capture): OffscreenCanvas {
  const canvas = new OffscreenCanvas(width, height);
  const context = canvas.getContext('2d', { willReadFrequently: true }) as OffscreenCanvasRenderingContext2D;
  context.putImageData(new ImageData(pixels, width, height), 0, 0);
  context.globalCompositeOperation = 'destination-over';
  context.fillRect(0, 0, width, height);
  return canvas;
}

/** The bytes of an image file. A PNG keeps the pixels exactly. */
export async function encodeImage(capture: Capture, format: ImageFormat): Promise<Uint8Array<ArrayBuffer>> {
  if (format === 'png') {
    // A canvas would premultiply, which loses the colour of faint pixels.
    const { encode } = await import('fast-png');
    return encode({ width: capture.width, height: capture.height, data: capture.pixels }) as Uint8Array<ArrayBuffer>;
  }
  const blob = await flatten(capture).convertToBlob({ type: 'image/jpeg', quality: JPEG_QUALITY });
  return new Uint8Array(await blob.arrayBuffer());
}
