import type { Scanner } from './scanner.ts';

/** How much of a text's start picks its slot. */
const MAX_KEY_LENGTH = 160;
const BYTES_PER_SLOT = 256;
const MAX_SLOTS = 1 << 14;

/**
 * Remembers what stretches of a layer's text were parsed to. Layers repeat themselves a great deal (topology, the order
 * of transforms, references), and comparing is far cheaper than parsing. Repeats also share their values, as in a crate.
 */
export class Repeats<Result> {
  /** For comparing four bytes at a time. */
  private readonly words: DataView;
  private readonly starts: number[];
  private readonly ends: number[];
  private readonly results: (Result | undefined)[];

  /** A stretch is known by its bytes up to the first `keyEnd`. */
  constructor(
    private readonly scanner: Scanner,
    private readonly keyEnd: number,
  ) {
    const { buffer, byteOffset, length } = scanner.bytes;
    this.words = new DataView(buffer, byteOffset, length);
    const slots = Math.min(MAX_SLOTS, 1 << (32 - Math.clz32(scanner.bytes.length / BYTES_PER_SLOT)));
    this.starts = new Array(slots).fill(0);
    this.ends = new Array(slots).fill(0);
    this.results = new Array(slots).fill(undefined);
  }

  /** The slot for the text that comes next. */
  slot(): number {
    const { bytes, pos } = this.scanner;
    const end = Math.min(pos + MAX_KEY_LENGTH, bytes.length);
    let hash = 0;
    for (let at = pos; at < end && bytes[at] !== this.keyEnd; at++) hash = (Math.imul(hash, 31) + bytes[at]) | 0;
    return (hash ^ (hash >>> 15)) & (this.results.length - 1);
  }

  /** If the text that comes next is the one in `slot`, moves past it and gives its result. */
  recall(slot: number): Result | undefined {
    const { bytes, pos } = this.scanner;
    const start = this.starts[slot];
    const length = this.ends[slot] - start;
    if (pos + length > bytes.length) return undefined;
    const { words } = this;
    let at = 0;
    for (; at + 4 <= length; at += 4)
      if (words.getInt32(start + at, true) !== words.getInt32(pos + at, true)) return undefined;
    for (; at < length; at++) if (bytes[start + at] !== bytes[pos + at]) return undefined;
    this.scanner.pos += length;
    return this.results[slot];
  }

  /** Keeps the result of the text from `start` to here, unless its meaning depends on where it stands. */
  remember(slot: number, start: number, result: Result): void {
    if (this.scanner.lastRelativePath >= start) return;
    this.starts[slot] = start;
    this.ends[slot] = this.scanner.pos;
    this.results[slot] = result;
  }
}
