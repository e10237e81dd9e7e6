import { decode } from 'fast-png';

/** A decoded PNG. Positions are fractions of the picture from its top left, and colours are [r, g, b, a] to 255. */
export class Picture {
  constructor(png) {
    Object.assign(this, decode(png));
  }

  pixel(index) {
    const [r, g, b, a = 255] = this.data.subarray(index * this.channels, (index + 1) * this.channels);
    return [r, g, b, a];
  }

  at(x, y) {
    return this.pixel(Math.floor(y * this.height) * this.width + Math.floor(x * this.width));
  }

  /** The share of the pixels that pass a test. */
  share(passes) {
    let count = 0;
    for (let index = 0; index < this.width * this.height; index++) if (passes(this.pixel(index), index)) count++;
    return count / (this.width * this.height);
  }

  /** The share of the pixels that differ visibly from another picture's. */
  differenceFrom(other) {
    return this.share((pixel, index) => other.pixel(index).some((value, at) => Math.abs(value - pixel[at]) > 8));
  }
}

const dominates = (channel) => (pixel) => [0, 1, 2].every((at) => at === channel || pixel[channel] > pixel[at] + 60);
export const [isRed, isGreen, isBlue] = [0, 1, 2].map(dominates);
