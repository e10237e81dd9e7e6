export type TextureFormat = 'png' | 'jpeg' | 'exr' | 'hdr' | 'tiff' | 'tga' | 'browser';

export interface ImageHeader {
  format: TextureFormat;
  /** What `sourceColorSpace = "auto"` comes to, where the header tells. */
  srgb: boolean;
  /** The bytes of a JPEG's Exif segment, whose rotation browsers apply and USD ignores. */
  exif?: [start: number, end: number];
}

const text = (bytes: Uint8Array, start: number, length: number) =>
  String.fromCharCode(...bytes.subarray(start, start + length));

const dataViewOf = (bytes: Uint8Array) => new DataView(bytes.buffer, bytes.byteOffset, bytes.length);

function isPngSrgb(bytes: Uint8Array): boolean {
  const view = dataViewOf(bytes);
  for (let at = 8; at + 12 <= bytes.length; at += 12 + view.getUint32(at)) {
    const chunk = text(bytes, at + 4, 4);
    if (chunk === 'IDAT') break;
    if (chunk !== 'gAMA') continue;
    const gamma = view.getUint32(at + 8) / 100_000;
    if (Math.abs(gamma - 0.45455) < 0.1) return true;
    if (Math.abs(gamma - 1) < 0.1) return false;
  }
  const hasColor = (bytes[25] & 2) !== 0;
  return hasColor;
}

function readJpegHeader(bytes: Uint8Array): ImageHeader {
  const view = dataViewOf(bytes);
  const header: ImageHeader = { format: 'jpeg', srgb: true };
  for (let at = 2; at + 10 <= bytes.length && bytes[at] === 0xff; ) {
    const marker = bytes[at + 1];
    const end = at + 2 + view.getUint16(at + 2);
    if (marker === 0xe1 && text(bytes, at + 4, 4) === 'Exif') header.exif = [at, end];
    const startsFrame = marker >= 0xc0 && marker <= 0xc3;
    if (startsFrame) return { ...header, srgb: bytes[at + 9] >= 3 };
    at = end;
  }
  return header;
}

/** Tells the format by the content. Only TGA, which has no signature, goes by its name. */
export function readImageHeader(bytes: Uint8Array, name: string): ImageHeader {
  if (bytes.length === 0) throw new Error('the file is empty');
  const start = text(bytes, 0, 32);
  if (start.startsWith('\x89PNG')) return { format: 'png', srgb: isPngSrgb(bytes) };
  if (start.startsWith('\xff\xd8')) return readJpegHeader(bytes);
  if (start.startsWith('v/1\x01')) return { format: 'exr', srgb: false };
  if (start.startsWith('#?')) return { format: 'hdr', srgb: false };
  if (start.startsWith('II*\0') || start.startsWith('MM\0*')) return { format: 'tiff', srgb: true };
  if (start.startsWith('version https://git-lfs')) throw new Error('it is a Git LFS pointer; run `git lfs pull`');
  if (/^\s*<(!doctype|html)/i.test(start)) throw new Error('it is an HTML page');
  const isGreyTga = (bytes[2] & 7) === 3;
  if (/\.tga\]*$/i.test(name)) return { format: 'tga', srgb: !isGreyTga };
  return { format: 'browser', srgb: true };
}
