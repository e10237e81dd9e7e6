import { decodeSrgb, encodeSrgb } from '../../render/shared/images/shared/pixmap.ts';

// USD colours are linear, and the page's are sRGB.

export function linearToByte(value: number): number {
  return Math.round(255 * encodeSrgb(Math.min(1, Math.max(0, value || 0))));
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
