import { decodeSrgb } from '../../render/shared/images/raster.ts';

// USD colours are linear, and the page's are sRGB.

export function linearToByte(value: number): number {
  const linear = Math.min(1, Math.max(0, value || 0));
  return Math.round(255 * (linear <= 0.0031308 ? 12.92 * linear : 1.055 * linear ** (1 / 2.4) - 0.055));
}

export function linearToHex(color: readonly number[]): string {
  return `#${color
    .slice(0, 3)
    .map((linear) => linearToByte(linear).toString(16).padStart(2, '0'))
    .join('')}`;
}

export function hexToLinear(hex: string): number[] {
  return [1, 3, 5].map((at) => Number(decodeSrgb(Number.parseInt(hex.slice(at, at + 2), 16) / 255).toPrecision(4)));
}
