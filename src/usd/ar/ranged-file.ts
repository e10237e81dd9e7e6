import { AssetError } from './asset-error.ts';
import { type ByteCache, CacheEntry, Hold } from './byte-cache.ts';
import type { ByteSource } from './byte-source.ts';
import { type Arrival, fetchFor, whenFetched } from './rehearsal.ts';
import type { ReadOptions } from './resolver.ts';

/** A read that was not rehearsed takes whole pages, since its neighbours are likely next. */
const PAGE_BYTES = 64 << 10;
/** No engine makes a larger buffer. */
const MAX_READ_BYTES = 2 ** 31 - 1;
/** About what it takes to remember a value, besides its numbers. */
const REMEMBERED_BYTES = 200;

/** A file's content: all of it, or as it is asked for. Both have a `length` and a `subarray`. */
export type FileBytes = Uint8Array | RangedFile;

/**
 * Bytes that lie together in memory. `start` is a multiple of 8, so numbers are aligned as they are in the file.
 * One that leaves the cache is emptied, or each file's reader would keep its last one alive.
 */
export interface Block {
  readonly start: number;
  readonly bytes: Uint8Array;
  readonly view: DataView;
}

export const blockAt = (start: number, bytes: Uint8Array): Block => ({
  start,
  bytes,
  view: new DataView(bytes.buffer, bytes.byteOffset, bytes.length),
});

interface Slot {
  readonly start: number;
  readonly end: number;
  readonly entry: CacheEntry;
  /** Of the values that were decoded from it. */
  readonly keys: number[];
  block?: Block;
  arrival?: Arrival;
}

const pageOf = (offset: number) => Math.floor(offset / PAGE_BYTES);

/**
 * A large file, whose parts lie in a cache. Reading is synchronous: what is not at hand is read from the source at
 * once, which holds up the thread, or fails if the source cannot do that. A rehearsal fetches it beforehand.
 */
export class RangedFile {
  readonly length: number;
  /** Each slot is listed under every page that it overlaps. */
  readonly #pages = new Map<number, Slot[]>();
  readonly #decoded = new Map<number, { tag: unknown; value: unknown; slot: Slot }>();
  #latest: Slot | undefined;

  constructor(
    readonly identifier: string,
    readonly source: ByteSource,
    readonly cache: ByteCache,
  ) {
    this.length = source.length;
    for (const { start, bytes } of source.pieces?.splice(0) ?? [])
      this.#fill(this.#addSlot(start, start + bytes.length), bytes);
  }

  /** Never change or transfer the bytes. As with an array, the range is cut to the file. */
  subarray(start: number, wantedEnd = this.length): Uint8Array {
    const end = Math.min(wantedEnd, this.length);
    if (start >= end) return new Uint8Array();
    const block = this.blockOf(start, end);
    return block.bytes.subarray(start - block.start, end - block.start);
  }

  /** A block that holds the range, which must lie in the file. */
  blockOf(start: number, end: number): Block {
    let slot = this.#latest;
    if (!slot || slot.start > start || slot.end < end) {
      const found = this.#find(start, end);
      slot = found?.block ? found : this.#readMissing(start, end, found?.arrival);
      this.#latest = slot;
    }
    this.cache.touch(slot.entry);
    return slot.block as Block;
  }

  /** Says that about `size` bytes will be read from `start` on. If the first is not at hand, they come as one. */
  expect(start: number, size: number): void {
    if (start >= this.length) return;
    const found = this.#find(start, start + 1);
    if (!found?.block) this.#readMissing(start, Math.min(start + size, this.length), found?.arrival);
  }

  /**
   * What `decode` makes of the value at `offset`. It stays the same object for as long as the bytes that it read last
   * stay in the cache, and `tag` is the same.
   */
  remember<T>(offset: number, tag: unknown, decode: () => T): T {
    const known = this.#decoded.get(offset);
    if (known && known.tag === tag) {
      this.cache.touch(known.slot.entry);
      return known.value as T;
    }
    const value = decode();
    const slot = this.#latest;
    if (!slot) return value;
    this.#decoded.set(offset, { tag, value, slot });
    if (known?.slot === slot) return value;
    slot.keys.push(offset);
    const isCopy = ArrayBuffer.isView(value) && value.buffer !== slot.block?.bytes.buffer;
    slot.entry.grow(REMEMBERED_BYTES + (isCopy ? value.byteLength : 0));
    return value;
  }

  /** Fetches what `read` needs for each item, to stay for as long as the file does: a layer's structure. */
  keepFor<T>(items: Iterable<T>, read: (item: T) => unknown): Promise<void> | undefined {
    return this.source.isLocal ? undefined : fetchFor(this.cache, items, read, new Hold());
  }

  /** Reads past the cache. */
  async read(start = 0, end = this.length, options?: ReadOptions): Promise<Uint8Array> {
    this.#checkSize(end - start);
    try {
      return this.#checkRead(await this.source.read(start, end, options), end - start);
    } catch (error) {
      options?.signal?.throwIfAborted();
      return this.#fail(error);
    }
  }

  /** Reads past the cache, and holds up the thread. */
  readSync(start = 0, end = this.length): Uint8Array {
    this.#checkSize(end - start);
    if (!this.source.readSync) {
      const reason = 'This value has not been fetched. Await stage.prefetch(time) before reading it.';
      throw new AssetError('not-fetched', this.identifier, reason);
    }
    try {
      return this.#checkRead(this.source.readSync(start, end), end - start);
    } catch (error) {
      return this.#fail(error);
    }
  }

  /** A part as a file of its own, such as one that a package stores. */
  slice(identifier: string, offset: number, length: number): RangedFile {
    const { source } = this;
    const readSync = source.readSync?.bind(source);
    const part: ByteSource = {
      length,
      isLocal: source.isLocal,
      read: (start, end, options) => source.read(offset + start, offset + end, options),
      readSync: readSync && ((start, end) => readSync(offset + start, offset + end)),
    };
    return new RangedFile(identifier, part, this.cache);
  }

  /** For a rehearsal. */
  fetch(start: number, end: number, turn: Promise<unknown> | undefined): Arrival {
    const slot = this.#addSlot(start, end);
    const read = () => this.read(start, end);
    const done = (turn?.then(read) ?? read()).then(
      (bytes) => void this.#fill(slot, bytes),
      (error) => {
        this.#removeSlot(slot);
        throw error;
      },
    );
    slot.arrival = { entry: slot.entry, done };
    return slot.arrival;
  }

  /** One that has come, or else one that is on its way. */
  #find(start: number, end: number): Slot | undefined {
    let found: Slot | undefined;
    for (const slot of this.#pages.get(pageOf(start)) ?? []) {
      if (slot.start > start || slot.end < end) continue;
      if (slot.block) return slot;
      found = slot;
    }
    return found;
  }

  #readMissing(start: number, end: number, arrival: Arrival | undefined): Slot {
    this.#checkSize(end - start);
    const rehearsal = this.source.isLocal ? undefined : this.cache.rehearsal;
    if (rehearsal) return arrival ? rehearsal.stopFor(arrival) : rehearsal.stopAt(this, start, end);
    const from = pageOf(start) * PAGE_BYTES;
    const bytes = this.readSync(from, Math.min(Math.ceil(end / PAGE_BYTES) * PAGE_BYTES, this.length));
    return this.#fill(this.#addSlot(from, from + bytes.length), bytes);
  }

  #addSlot(start: number, end: number): Slot {
    const entry = new CacheEntry(this.cache, end - start, () => this.#removeSlot(slot));
    const slot: Slot = { start, end, entry, keys: [] };
    for (let page = pageOf(start); page * PAGE_BYTES < end; page++)
      this.#pages.set(page, [...(this.#pages.get(page) ?? []), slot]);
    return slot;
  }

  #fill(slot: Slot, bytes: Uint8Array): Slot {
    slot.block = blockAt(slot.start, bytes);
    slot.arrival = undefined;
    slot.entry.release();
    return slot;
  }

  #removeSlot(slot: Slot): void {
    for (let page = pageOf(slot.start); page * PAGE_BYTES < slot.end; page++) {
      const others = this.#pages.get(page)?.filter((other) => other !== slot);
      if (others?.length) this.#pages.set(page, others);
      else this.#pages.delete(page);
    }
    for (const key of slot.keys) if (this.#decoded.get(key)?.slot === slot) this.#decoded.delete(key);
    if (this.#latest === slot) this.#latest = undefined;
    if (slot.block) Object.assign(slot.block, blockAt(slot.start, new Uint8Array()));
  }

  #checkSize(size: number): void {
    if (size <= MAX_READ_BYTES) return;
    throw new AssetError('unreadable', this.identifier, `${size} bytes must be read at once, past the limit of 2 GiB.`);
  }

  /** A plain view, since the methods of Node's Buffer differ. */
  #checkRead(bytes: Uint8Array, size: number): Uint8Array {
    if (bytes.length !== size) throw new Error(`Asked for ${size} bytes, its source gave ${bytes.length}.`);
    return new Uint8Array(bytes.buffer, bytes.byteOffset, size);
  }

  #fail(cause: unknown): never {
    if (!(cause instanceof AssetError))
      throw new AssetError('network', this.identifier, cause instanceof Error ? cause.message : `${cause}`, { cause });
    if (cause.code === 'changed') this.cache.onChange?.(cause);
    throw cause;
  }
}

/** The result of `read`, once what it needs of the file has come. It may run several times, so it must change nothing. */
export function whenRead<T>(file: FileBytes, read: () => T): T | Promise<T> {
  return whenFetched(file instanceof RangedFile && !file.source.isLocal ? file.cache : undefined, read);
}

/** All of a file's bytes, at once if they can be had without a wait. */
export function readWhole(file: FileBytes, options?: ReadOptions): Uint8Array | Promise<Uint8Array> {
  if (!(file instanceof RangedFile)) return file;
  return file.source.isLocal ? file.readSync() : file.read(0, file.length, options);
}
