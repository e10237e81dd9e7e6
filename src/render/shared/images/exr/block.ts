import { decodeHalves } from '../../../../usd/gf/index.ts';
import { bytesOf } from '../shared/bytes.ts';
import type { Channel } from './header.ts';

/** The samples of one channel in a tile or a band of lines. Halves are held as their bits. */
export interface Plane extends Channel {
  width: number;
  height: number;
  samples: Uint16Array | Uint32Array | Float32Array;
}

export interface Block {
  planes: Plane[];
  lineCount: number;
  /** Of all samples, unpacked. */
  byteLength: number;
}

/** Fills a block's samples from its packed bytes. */
export type Decompress = (bytes: Uint8Array, block: Block) => void;

/** By the bits of a half. */
export const HALF_VALUES = decodeHalves(Uint16Array.from({ length: 1 << 16 }, (_, bits) => bits));

const STORAGE = { uint: Uint32Array, half: Uint16Array, float: Float32Array };

/** A block of one line has no samples of a channel that skips that line. */
export function createBlock(channels: Channel[], columnCount: number, lineCount: number, top: number): Block {
  const planes = channels.map((channel) => {
    const width = Math.ceil(columnCount / channel.xStep);
    const height = top % channel.yStep === 0 ? Math.ceil(lineCount / channel.yStep) : 0;
    return { ...channel, width, height, samples: new STORAGE[channel.type](width * height) };
  });
  return { planes, lineCount, byteLength: planes.reduce((sum, { samples }) => sum + samples.byteLength, 0) };
}

/** The rows of all planes, line by line, as a file that is not packed has them. */
export function* rowsOf({ planes, lineCount }: Block): Iterable<Plane['samples']> {
  for (let line = 0; line < lineCount; line++) {
    for (const { samples, width, yStep } of planes) {
      if (line % yStep === 0) yield samples.subarray((line / yStep) * width, (line / yStep + 1) * width);
    }
  }
}

/** Fills the arrays in turn from `take`, which gives that many bytes. */
export function fillInTurn(arrays: Iterable<ArrayBufferView>, source: { take(length: number): Uint8Array }): void {
  for (const array of arrays) bytesOf(array).set(source.take(array.byteLength));
}
