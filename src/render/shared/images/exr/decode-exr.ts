import { ByteCursor } from '../shared/bytes.ts';
import { damaged, ImageError } from '../shared/image-error.ts';
import { createFloatPixmap, type DecodedImage, type FloatPixmap } from '../shared/pixmap.ts';
import { decompressB44 } from './b44.ts';
import { createBlock, type Decompress, HALF_VALUES, type Plane } from './block.ts';
import { chooseChannels } from './choose-channels.ts';
import { decompressDwa } from './dwa.ts';
import { readExrHeader } from './header.ts';
import { decompressPiz } from './piz.ts';
import { copyLines, decompressPxr24, decompressRle, decompressZip } from './simple-codecs.ts';

/** By their numbers in a file, each with the lines in a band. */
const COMPRESSIONS: [Decompress, lines: number][] = [
  [copyLines, 1],
  [decompressRle, 1],
  [decompressZip, 1],
  [decompressZip, 16],
  [decompressPiz, 32],
  [decompressPxr24, 16],
  [decompressB44, 32],
  [decompressB44, 32],
  [decompressDwa, 32],
  [decompressDwa, 256],
];

function paint({ data, width, height }: FloatPixmap, component: number, left: number, top: number, plane: Plane): void {
  const { samples, xStep, yStep, type } = plane;
  const [columns, rows] = [Math.min(plane.width * xStep, width - left), Math.min(plane.height * yStep, height - top)];
  for (let y = 0; y < rows; y++) {
    const [start, row] = [((top + y) * width + left) * 4 + component, Math.floor(y / yStep) * plane.width];
    for (let x = 0; x < columns; x++) {
      const sample = samples[row + Math.floor(x / xStep)];
      data[start + 4 * x] = type === 'half' ? HALF_VALUES[sample] : sample;
    }
  }
}

function luminanceAndChromaToRgb({ data }: FloatPixmap): void {
  for (let i = 0; i < data.length; i += 4) {
    const luminance = data[i + 1];
    data[i] = (data[i] + 1) * luminance;
    data[i + 2] = (data[i + 2] + 1) * luminance;
    data[i + 1] = (luminance - 0.2126 * data[i] - 0.0722 * data[i + 2]) / 0.7152;
  }
}

/**
 * The finest level of the first part's data window. three's loader would garble channels of mixed types and DWA with
 * several layers, and refuses named layers.
 */
export function decodeExr(bytes: Uint8Array, layer?: string): DecodedImage {
  const table = new ByteCursor(bytes);
  const { channels, compression, top, width, height, tileSize, isMultiPart } = readExrHeader(table);
  if (!COMPRESSIONS[compression]) throw new ImageError(`its EXR compression, number ${compression}, is not supported`);
  const [decompress, lines] = COMPRESSIONS[compression];
  const [blockWidth, blockHeight] = tileSize ?? [width, lines];
  const { sources, isLuminanceAndChroma } = chooseChannels(channels, layer);
  const image = createFloatPixmap(width, height);

  for (let y = 0; y < height; y += blockHeight) {
    for (let x = 0; x < width; x += blockWidth) {
      const chunk = new ByteCursor(bytes, table.uint64() + (isMultiPart ? 4 : 0));
      const place = tileSize ? [x / blockWidth, y / blockHeight, 0, 0] : [top + y];
      if (place.some((expected) => chunk.int32() !== expected)) throw damaged('EXR');
      const packed = chunk.take(chunk.int32());
      const block = createBlock(channels, Math.min(blockWidth, width - x), Math.min(blockHeight, height - y), y);
      // A block that packing would not shrink is stored as it is.
      (packed.length === block.byteLength ? copyLines : decompress)(packed, block);
      for (const [component, source] of sources.entries()) {
        if (source >= 0) paint(image, component, x, y, block.planes[source]);
      }
    }
  }
  if (sources[3] < 0) for (let i = 3; i < image.data.length; i += 4) image.data[i] = 1;
  if (isLuminanceAndChroma) luminanceAndChromaToRgb(image);
  return { image, srgb: false };
}
