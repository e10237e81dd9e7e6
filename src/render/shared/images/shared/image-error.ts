/** Why an image cannot be read. The message completes "Cannot read the texture: ...". */
export class ImageError extends Error {}

export const damaged = (format: string) => new ImageError(`the ${format} data is damaged or cut off`);

/** 16,384 pixels squared, which as floats is the largest array that a browser makes. */
const MOST_PIXELS = 2 ** 28;

export function checkSize(format: string, width: number, height: number): void {
  if (!(width >= 1 && height >= 1)) throw damaged(format);
  if (width * height > MOST_PIXELS) throw new ImageError(`${width} by ${height} pixels are too many`);
}
