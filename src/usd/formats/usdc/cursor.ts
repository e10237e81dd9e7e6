import { type Block, blockAt, type FileBytes, RangedFile } from '../../ar/index.ts';
import { ArrayPool } from '../../gf/flat/array-pool.ts';
import { LayerError } from '../../sdf/index.ts';

/** A small result stays an integer to V8, which boxes the result of any arithmetic with 2 ** 32. */
export const joinWords = (low: number, high: number): number => (high === 0 ? low : low + high * 2 ** 32);

/** Reads little-endian numbers from a crate, and refuses to leave it. */
export class Cursor {
  pos = 0;
  readonly length: number;
  readonly arrays = new ArrayPool();
  readonly ranged: RangedFile | undefined;
  /** The whole file, or of one that is read by range, the part that `skip` last moved in. */
  private block: Block;

  constructor(
    content: FileBytes,
    readonly file: string,
  ) {
    this.length = content.length;
    this.ranged = content instanceof RangedFile ? content : undefined;
    this.block = blockAt(0, content instanceof RangedFile ? new Uint8Array() : content);
  }

  get bytes(): Uint8Array {
    return this.block.bytes;
  }

  /** Moves past `size` bytes and gives where they start in `bytes`. */
  skip(size: number): number {
    const start = this.pos;
    this.requireRoom(size);
    this.pos += size;
    if (!this.ranged) return start;
    if (size === 0) return 0;
    this.block = this.ranged.blockOf(start, this.pos);
    return start - this.block.start;
  }

  take(size: number): Uint8Array {
    const at = this.skip(size);
    return this.bytes.subarray(at, at + size);
  }

  uint8(): number {
    const at = this.skip(1);
    return this.bytes[at];
  }

  uint16(): number {
    const at = this.skip(2);
    return this.block.view.getUint16(at, true);
  }

  int32(): number {
    const at = this.skip(4);
    return this.block.view.getInt32(at, true);
  }

  uint32(): number {
    const at = this.skip(4);
    return this.block.view.getUint32(at, true);
  }

  /** For sizes and offsets, which doubles hold exactly unless they are false. */
  uint64(): number {
    return joinWords(this.uint32(), this.uint32());
  }

  bigInt64(): bigint {
    const at = this.skip(8);
    return this.block.view.getBigInt64(at, true);
  }

  float32(): number {
    const at = this.skip(4);
    return this.block.view.getFloat32(at, true);
  }

  float64(): number {
    const at = this.skip(8);
    return this.block.view.getFloat64(at, true);
  }

  /** Follows an offset that counts from its own place. */
  jump(): void {
    const start = this.pos;
    this.pos = start + joinWords(this.uint32(), this.int32());
  }

  /** A number of items that follow, checked against the room that they need. */
  count(minItemSize: number): number {
    const count = this.uint64();
    this.requireRoom(count * minItemSize);
    return count;
  }

  /** The items of a list that starts with its length. */
  list<T>(readItem: () => T): T[] {
    const items: T[] = [];
    for (let left = this.count(1); left > 0; left--) items.push(readItem());
    return items;
  }

  fail(cause: string): never {
    throw new LayerError(this.file, `The file is damaged: ${cause}.`);
  }

  private requireRoom(size: number): void {
    if (this.pos < 0 || this.pos + size > this.length) this.fail('a size or offset claims more than the file holds');
  }
}
