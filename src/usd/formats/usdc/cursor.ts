import type { SparseFile } from '../../ar/index.ts';
import { LayerError } from '../../sdf/index.ts';
import { ArrayPool } from '../shared/array-pool.ts';

/** A small result stays an integer to V8, which boxes the result of any arithmetic with 2 ** 32. */
export const joinWords = (low: number, high: number): number => (high === 0 ? low : low + high * 2 ** 32);

/** Reads little-endian numbers from a crate, and refuses to leave it. */
export class Cursor {
  pos = 0;
  readonly arrays = new ArrayPool();
  private readonly view: DataView;

  constructor(
    readonly bytes: Uint8Array,
    readonly file: string,
    private readonly sparse?: SparseFile,
  ) {
    this.view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  }

  /** Moves past `size` bytes and gives where they start. */
  skip(size: number): number {
    const start = this.pos;
    if (start < 0 || start + size > this.bytes.length) this.fail('a size or offset claims more than the file holds');
    this.pos += size;
    this.sparse?.load(start, this.pos);
    return start;
  }

  take(size: number): Uint8Array {
    return this.bytes.subarray(this.skip(size), this.pos);
  }

  uint8(): number {
    return this.bytes[this.skip(1)];
  }

  uint16(): number {
    return this.view.getUint16(this.skip(2), true);
  }

  int32(): number {
    return this.view.getInt32(this.skip(4), true);
  }

  uint32(): number {
    return this.view.getUint32(this.skip(4), true);
  }

  /** For sizes and offsets, which doubles hold exactly unless they are false. */
  uint64(): number {
    return joinWords(this.uint32(), this.uint32());
  }

  bigInt64(): bigint {
    return this.view.getBigInt64(this.skip(8), true);
  }

  float32(): number {
    return this.view.getFloat32(this.skip(4), true);
  }

  float64(): number {
    return this.view.getFloat64(this.skip(8), true);
  }

  /** Follows an offset that counts from its own place. */
  jump(): void {
    const start = this.pos;
    this.pos = start + joinWords(this.uint32(), this.int32());
  }

  /** A number of items that follow, checked against the room that they need. */
  count(minItemSize: number): number {
    const count = this.uint64();
    this.pos = this.skip(count * minItemSize);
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
}
