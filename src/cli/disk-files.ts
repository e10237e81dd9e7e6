import { closeSync, openSync, readFileSync, readSync, type Stats, statSync } from 'node:fs';
import { AssetError, type SparseFile } from '../usd/ar/index.ts';
import { describeSystemError } from './system-error.ts';

const CHUNK_BYTES = 1 << 18;
/** A smaller file costs less to read at once. */
const MIN_SPARSE_BYTES = 16 * CHUNK_BYTES;

function reading<T>(path: string, read: (descriptor: number, stats: Stats) => T): T {
  let descriptor: number | undefined;
  try {
    const stats = statSync(path);
    // A scene can name /dev/zero, which never ends, or a device that acts on being opened.
    if (stats.isCharacterDevice()) throw new Error('it is a device, not a file');
    descriptor = openSync(path, 'r');
    return read(descriptor, stats);
  } catch (cause) {
    const { code } = cause as NodeJS.ErrnoException;
    const kind = code === 'ENOENT' || code === 'ENOTDIR' ? 'not-found' : code === 'EACCES' ? 'forbidden' : 'unreadable';
    throw new AssetError(kind, path, `Cannot read the file: ${describeSystemError(cause)}.`, { cause });
  } finally {
    if (descriptor !== undefined) closeSync(descriptor);
  }
}

function readRange(descriptor: number, bytes: Uint8Array, start: number, end: number): Uint8Array {
  for (let at = start; at < end; ) {
    const count = readSync(descriptor, bytes, at, end - at, at);
    if (count === 0) throw new Error('it ends too soon');
    at += count;
  }
  return bytes;
}

function readWhole(descriptor: number, stats: Stats): Uint8Array {
  const { size } = stats;
  if (size > 0 && size < MIN_SPARSE_BYTES && stats.isFile())
    return readRange(descriptor, new Uint8Array(size), 0, size);
  const { buffer, byteOffset, length } = readFileSync(descriptor);
  return new Uint8Array(buffer, byteOffset, length);
}

export function readFile(path: string): Uint8Array {
  return reading(path, readWhole);
}

/** A small file whole, and a large one in parts, as they are asked for. */
export function openFile(path: string): Uint8Array | SparseFile {
  return reading(path, (descriptor, stats) =>
    stats.size < MIN_SPARSE_BYTES ? readWhole(descriptor, stats) : new SparseDiskFile(path, stats),
  );
}

/** It keeps no file open, since a scene may have more files than a process may. */
class SparseDiskFile implements SparseFile {
  /** The system gives it memory only where it is written to. */
  readonly bytes: Uint8Array;
  private readonly isLoaded: Uint8Array;

  constructor(
    private readonly path: string,
    private readonly stats: Stats,
  ) {
    this.bytes = new Uint8Array(stats.size);
    this.isLoaded = new Uint8Array(Math.ceil(stats.size / CHUNK_BYTES));
  }

  load(start: number, end: number): void {
    for (let chunk = Math.floor(start / CHUNK_BYTES); chunk * CHUNK_BYTES < end; chunk++)
      if (this.isLoaded[chunk] === 0) this.loadChunk(chunk);
  }

  private loadChunk(chunk: number): void {
    const { path, bytes, stats } = this;
    reading(path, (descriptor, now) => {
      if (now.size !== stats.size || now.mtimeMs !== stats.mtimeMs) throw new Error('it changed while it was in use');
      readRange(descriptor, bytes, chunk * CHUNK_BYTES, Math.min((chunk + 1) * CHUNK_BYTES, bytes.length));
    });
    this.isLoaded[chunk] = 1;
  }
}
