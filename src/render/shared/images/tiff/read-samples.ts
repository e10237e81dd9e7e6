import type { GeoTIFFImage } from 'geotiff';
import { halfToFloat } from '../../../../usd/gf/index.ts';
import { dataViewOf } from '../shared/bytes.ts';
import { checkSize, damaged, ImageError } from '../shared/image-error.ts';
import type { Samples } from '../shared/pixmap.ts';
import { findUnpacker, JPEG } from './unpackers.ts';

const [SIGNED, FLOAT] = [2, 3];
const [HORIZONTAL_PREDICTOR, FLOAT_PREDICTOR] = [2, 3];

type Tag = Parameters<GeoTIFFImage['fileDirectory']['hasTag']>[0];

/** A tag's values, which are none if it is absent. */
export async function readTag({ fileDirectory }: GeoTIFFImage, tag: Tag): Promise<number[]> {
  const value = (await fileDirectory.loadValue(tag as never)) as ArrayLike<number> | number | undefined;
  return typeof value === 'number' ? [value] : Array.from(value ?? [], Number);
}

interface Coding {
  bits: number;
  format: number;
  predictor: number;
  isLittleEndian: boolean;
  /** Samples from one pixel to the next in a row of a tile. */
  stride: number;
}

/** A row of floats holds the differences between its bytes, sorted from the highest byte of each sample. */
function undoFloatPredictor(row: Uint8Array, { bits, stride }: Coding): Uint8Array {
  for (let i = stride; i < row.length; i++) row[i] += row[i - stride];
  const [size, count] = [bits / 8, (row.length * 8) / bits];
  return row.map((_, at) => row[(at % size) * count + Math.floor(at / size)]);
}

function readFloats(row: Uint8Array, coding: Coding, values: Float64Array): void {
  const isPredicted = coding.predictor === FLOAT_PREDICTOR;
  const view = dataViewOf(isPredicted ? undoFloatPredictor(row, coding) : row);
  const isLittle = coding.isLittleEndian && !isPredicted;
  for (let i = 0; i < values.length; i++) {
    if (coding.bits === 16) values[i] = halfToFloat(view.getUint16(2 * i, isLittle));
    else values[i] = coding.bits === 32 ? view.getFloat32(4 * i, isLittle) : view.getFloat64(8 * i, isLittle);
  }
}

function readIntegers(row: Uint8Array, coding: Coding, values: Float64Array): void {
  const { bits, stride, isLittleEndian } = coding;
  const view = dataViewOf(row);
  const count = 2 ** bits;
  if (bits === 8) values.set(row);
  else if (bits === 16) for (let i = 0; i < values.length; i++) values[i] = view.getUint16(2 * i, isLittleEndian);
  else if (bits === 32) for (let i = 0; i < values.length; i++) values[i] = view.getUint32(4 * i, isLittleEndian);
  else {
    for (let i = 0, bit = 0; i < values.length; i++, bit += bits) {
      const window = (row[bit >> 3] << 16) | (row[(bit >> 3) + 1] << 8) | row[(bit >> 3) + 2];
      values[i] = (window >> (24 - bits - (bit & 7))) & (count - 1);
    }
  }
  if (coding.predictor === HORIZONTAL_PREDICTOR) {
    for (let i = stride; i < values.length; i++) values[i] = ((values[i] + values[i - stride]) & (count - 1)) >>> 0;
  }
  if (coding.format === SIGNED) for (let i = 0; i < values.length; i++) values[i] -= values[i] >= count / 2 ? count : 0;
}

/** The smallest kind of array that loses nothing, and the factor that brings a stored value to its range. */
function storageOf({ bits, format }: Coding): [new (length: number) => Samples, scale: number] {
  if (format === FLOAT) return [Float32Array, 1];
  if (format === SIGNED) return [Float32Array, 1 / (2 ** (bits - 1) - 1)];
  if (bits > 16) return [Float32Array, 1 / (2 ** bits - 1)];
  return bits > 8 ? [Uint16Array, 0xffff / (2 ** bits - 1)] : [Uint8Array, 0xff / (2 ** bits - 1)];
}

async function readCoding(page: GeoTIFFImage): Promise<Coding> {
  const [bits = 1, ...otherBits] = await readTag(page, 'BitsPerSample');
  const [format = 1] = await readTag(page, 'SampleFormat');
  const [predictor = 1] = await readTag(page, 'Predictor');
  const isKnown = format === FLOAT ? [16, 32, 64].includes(bits) : format < FLOAT && (bits <= 16 || bits === 32);
  if (!isKnown || bits < 1 || otherBits.some((other) => other !== bits))
    throw new ImageError(`its TIFF samples, of format ${format} and ${bits} bits, are not supported`);
  if (format === FLOAT && predictor === HORIZONTAL_PREDICTOR)
    throw new ImageError('its TIFF floats have the predictor for integers, which is not supported');
  const stride = page.planarConfiguration === 2 ? 1 : page.getSamplesPerPixel();
  return { bits, format, predictor, stride, isLittleEndian: page.littleEndian };
}

/**
 * Up to `mostChannels` of a page, interleaved. geotiff's own reading of samples is not used, because it garbles
 * big-endian files that have a predictor.
 */
export async function readSamples(page: GeoTIFFImage, file: Uint8Array, mostChannels: number) {
  const [width, height, tileWidth, tileHeight] = [
    page.getWidth(),
    page.getHeight(),
    page.getTileWidth(),
    page.getTileHeight(),
  ];
  checkSize('TIFF', width, height);
  checkSize('TIFF', tileWidth, tileHeight);
  const coding = await readCoding(page);
  const [compression = 1] = await readTag(page, 'Compression');
  const unpack = await findUnpacker(page, compression);
  const offsets = await readTag(page, page.isTiled ? 'TileOffsets' : 'StripOffsets');
  const lengths = await readTag(page, page.isTiled ? 'TileByteCounts' : 'StripByteCounts');

  const { stride, bits } = coding;
  const channelCount = Math.min(page.getSamplesPerPixel(), mostChannels);
  const [Storage, scale] = storageOf(coding);
  const samples = new Storage(width * height * channelCount);
  const rounding = samples instanceof Float32Array ? 0 : 0.5;
  const values = new Float64Array(tileWidth * stride);
  const rowLength = Math.ceil((values.length * bits) / 8);
  const [across, down] = [Math.ceil(width / tileWidth), Math.ceil(height / tileHeight)];
  const channelsInTile = Math.min(stride, channelCount);

  for (let index = 0; index < (across * down * channelCount) / channelsInTile; index++) {
    if (!(offsets[index] + lengths[index] <= file.length)) throw damaged('TIFF');
    const tile = await unpack(file.subarray(offsets[index], offsets[index] + lengths[index]), tileHeight * rowLength);
    const [left, top] = [(index % across) * tileWidth, (Math.floor(index / across) % down) * tileHeight];
    const [columns, rows] = [Math.min(tileWidth, width - left), Math.min(tileHeight, height - top)];
    if (tile.length < rows * rowLength) throw damaged('TIFF');
    for (let y = 0; y < rows; y++) {
      const row = tile.subarray(y * rowLength, (y + 1) * rowLength);
      (coding.format === FLOAT ? readFloats : readIntegers)(row, coding, values);
      const start = ((top + y) * width + left) * channelCount + Math.floor(index / (across * down));
      for (let channel = 0; channel < channelsInTile; channel++) {
        for (let x = 0; x < columns; x++)
          samples[start + x * channelCount + channel] = values[x * stride + channel] * scale + rounding;
      }
    }
  }
  return { width, height, samples, channelCount, isJpeg: compression === JPEG };
}
