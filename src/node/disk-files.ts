import { closeSync, fstatSync, openSync, readFileSync, readSync, type Stats, statSync } from 'node:fs';
import { AssetError, type SparseFile } from '../usd/ar/index.ts';
import { describeSystemError } from './system-error.ts';

const CHUNK_BYTES = 1 << 18;
/** A smaller file costs less to read at once. */
const MIN_SPARSE_BYTES = 16 * CHUNK_BYTES;

function reading<T>(path: string, read: () => T): T {
  try {
    return read();
  } catch (cause) {
    const { code } = cause as NodeJS.ErrnoException;
    const kind = code === 'ENOENT' || code === 'ENOTDIR' ? 'not-found' : code === 'EACCES' ? 'forbidden' : 'unreadable';
    throw new AssetError(kind, path, `Cannot read the file: ${describeSystemError(cause)}.`, { cause });
  }
}

function readWhole(path: string, stats: Stats): Uint8Array {
  // A scene can name /dev/zero, which never ends.
  if (stats.isCharacterDevice()) throw new Error('it is a device, not a file');
  const { buffer, byteOffset, length } = readFileSync(path);
  return new Uint8Array(buffer, byteOffset, length);
}

/** Text in UTF-8. */
export const readText = (path: string) => new TextDecoder().decode(readFile(path));

export function readFile(path: string): Uint8Array {
  return reading(path, () => readWhole(path, statSync(path)));
}

/** A small file whole, and a large one in parts, as they are asked for. */
export function openFile(path: string): Uint8Array | SparseFile {
  return reading(path, () => {
    const stats = statSync(path);
    return stats.size < MIN_SPARSE_BYTES ? readWhole(path, stats) : new SparseDiskFile(path, stats);
  });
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
    reading(path, () => {
      const descriptor = openSync(path, 'r');
      try {
        const now = fstatSync(descriptor);
        if (now.size !== stats.size || now.mtimeMs !== stats.mtimeMs) throw new Error('it changed while it was in use');
        const end = Math.min((chunk + 1) * CHUNK_BYTES, bytes.length);
        for (let at = chunk * CHUNK_BYTES; at < end; ) {
          const count = readSync(descriptor, bytes, at, end - at, at);
          if (count === 0) throw new Error('it ends too soon');
          at += count;
        }
      } finally {
        closeSync(descriptor);
      }
    });
    this.isLoaded[chunk] = 1;
  }
}
