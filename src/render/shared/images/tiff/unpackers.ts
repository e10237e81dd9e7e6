import { unzlibSync } from 'fflate';
import { type GeoTIFFImage, getDecoder } from 'geotiff';
import { dataViewOf } from '../shared/bytes.ts';
import { damaged, ImageError } from '../shared/image-error.ts';
import { decodeLzw } from './lzw.ts';

export const JPEG = 7;
const [NONE, LZW, DEFLATE, OLD_DEFLATE, PACK_BITS, ZSTANDARD] = [1, 5, 8, 32946, 32773, 50000];

/** Unpacks a tile or a strip, of which `length` bytes are wanted. */
type Unpack = (packed: Uint8Array, length: number) => Uint8Array | Promise<Uint8Array>;

/** geotiff believes the size that a JPEG states, so a wrong one would garble the rows or use up all memory. */
function checkJpegSize(packed: Uint8Array, page: GeoTIFFImage): void {
  const view = dataViewOf(packed);
  let at = 2;
  while (packed[at + 1] < 0xc0 || packed[at + 1] > 0xc2) at += 2 + view.getUint16(at + 2);
  const [height, width] = [view.getUint16(at + 5), view.getUint16(at + 7)];
  if (width !== page.getTileWidth() || height > page.getTileHeight()) throw damaged('TIFF');
}

/** geotiff's LZW is not used, because a damaged file makes it fill the memory. */
export async function findUnpacker(page: GeoTIFFImage, compression: number): Promise<Unpack> {
  if (compression === NONE) return (packed) => new Uint8Array(packed);
  if (compression === LZW) return decodeLzw;
  if (compression === DEFLATE || compression === OLD_DEFLATE) return (packed) => unzlibSync(packed);
  if (![JPEG, PACK_BITS, ZSTANDARD].includes(compression))
    throw new ImageError(`its TIFF compression, number ${compression}, is not supported`);
  const JPEGTables = await page.fileDirectory.loadValue('JPEGTables');
  const decoder = await getDecoder(compression, { predictor: 1, JPEGTables } as never);
  return async (packed) => {
    if (compression === JPEG) checkJpegSize(packed, page);
    return new Uint8Array(await decoder.decode(new Uint8Array(packed).buffer));
  };
}
