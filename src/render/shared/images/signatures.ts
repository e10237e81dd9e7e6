/** By the names that messages use. `other` is left to the browser. */
export type TextureFormat =
  'PNG' | '16-bit PNG' | 'JPEG' | 'WebP' | 'EXR' | 'HDR' | 'TIFF' | 'TGA' | 'DDS' | 'KTX2' | 'other';

const SIGNATURES: [string, TextureFormat][] = [
  ['v/1\x01', 'EXR'],
  ['#?', 'HDR'],
  ['II*\0', 'TIFF'],
  ['MM\0*', 'TIFF'],
  ['II+\0', 'TIFF'],
  ['MM\0+', 'TIFF'],
  ['DDS ', 'DDS'],
  ['\xabKTX 20', 'KTX2'],
];

/** The format of a file that has nothing more in its header for us. */
export function findSignature(bytes: Uint8Array): TextureFormat | undefined {
  const start = String.fromCharCode(...bytes.subarray(0, 8));
  return SIGNATURES.find(([signature]) => start.startsWith(signature))?.[1];
}
