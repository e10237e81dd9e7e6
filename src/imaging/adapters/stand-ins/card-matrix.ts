/** Images made for cards record the camera that saw them under one of these names. */
const NAMES = ['worldtoscreen', 'worldToNDC'];
/** Metadata comes before the pixels. */
const HEADER_BYTES = 1 << 16;
const NUMBER = /[-+]?(?:\d+\.?\d*|\.\d+)(?:e[-+]?\d+)?/gi;

/** The world-to-screen matrix of an image: an `m44f` attribute of an EXR, or a text chunk of a PNG. */
export function readCardMatrix(image: Uint8Array): number[] | undefined {
  const header = new TextDecoder('latin1').decode(image.subarray(0, HEADER_BYTES));
  for (const name of NAMES) {
    const attribute = `${name}\0m44f\0`;
    const found = header.indexOf(attribute);
    // The value follows its four-byte length.
    const start = found + attribute.length + 4;
    if (found >= 0 && start + 64 <= image.length) {
      const view = new DataView(image.buffer, image.byteOffset + start, 64);
      return Array.from({ length: 16 }, (_, i) => view.getFloat32(i * 4, true));
    }
    const chunk = header.indexOf(`tEXt${name}\0`);
    if (chunk < 4) continue;
    const length = new DataView(image.buffer, image.byteOffset + chunk - 4, 4).getUint32(0);
    const numbers = header.slice(chunk + 4 + name.length, chunk + 4 + length).match(NUMBER);
    if (numbers?.length === 16) return numbers.map(Number);
  }
  return undefined;
}
