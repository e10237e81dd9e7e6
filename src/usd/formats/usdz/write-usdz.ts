import { ZIP_SIGNATURES } from '../../ar/zip.ts';
import { ByteSink } from '../shared/byte-sink.ts';

const ALIGNMENT = 64;
/** The id that OpenUSD gives the extra field that pads a file to its alignment. */
const PADDING_FIELD = 0x1986;
const ZIP_VERSION = 10;
const UTF8_NAME = 0x800;
/** 1 January 1980, so that the same files always give the same package. */
const DATE = 0x21;
const MAX_FILES = 0xffff;
const MAX_BYTES = 2 ** 32 - 1;

function crcTable(): Int32Array {
  return Int32Array.from({ length: 256 }, (_, byte) => {
    let crc = byte;
    for (let bit = 0; bit < 8; bit++) crc = crc & 1 ? 0xedb88320 ^ (crc >>> 1) : crc >>> 1;
    return crc;
  });
}

function crc32(bytes: Uint8Array, table: Int32Array): number {
  let crc = -1;
  for (let i = 0; i < bytes.length; i++) crc = table[(crc ^ bytes[i]) & 0xff] ^ (crc >>> 8);
  return ~crc;
}

/** What a file's own header and its entry in the directory have in common, up to the length of its extra field. */
function describeFile(name: Uint8Array, content: Uint8Array, crc: number, padding: number): Uint8Array {
  const record = new ByteSink();
  for (const half of [ZIP_VERSION, name.some((byte) => byte > 127) ? UTF8_NAME : 0, 0, 0, DATE]) record.uint16(half);
  for (const word of [crc, content.length, content.length]) record.uint32(word);
  for (const half of [name.length, padding]) record.uint16(half);
  return record.written();
}

function writeNameAndPadding(sink: ByteSink, name: Uint8Array, padding: number): void {
  sink.append(name);
  if (padding === 0) return;
  sink.uint16(PADDING_FIELD);
  sink.uint16(padding - 4);
  sink.zeros(padding - 4);
}

/** A package of `files`, stored and aligned to 64 bytes. The first must be the root layer. */
export function writeUsdz(files: Iterable<readonly [name: string, content: Uint8Array]>): Uint8Array {
  const sink = new ByteSink();
  const directory = new ByteSink();
  const table = crcTable();
  let count = 0;
  for (const [path, content] of files) {
    const name = new TextEncoder().encode(path);
    const start = sink.length;
    const gap = -(start + 30 + name.length) & (ALIGNMENT - 1);
    const padding = gap > 0 && gap < 4 ? gap + ALIGNMENT : gap;
    if (++count > MAX_FILES || start + content.length + directory.length > MAX_BYTES - 2 ** 18) {
      throw new RangeError(`A usdz package can hold at most ${MAX_FILES} files and 4 GB, and "${path}" does not fit.`);
    }
    const record = describeFile(name, content, crc32(content, table), padding);
    sink.uint32(ZIP_SIGNATURES.file);
    sink.append(record);
    writeNameAndPadding(sink, name, padding);
    sink.append(content);

    directory.uint32(ZIP_SIGNATURES.directory);
    directory.uint16(0);
    directory.append(record);
    directory.zeros(10);
    directory.uint32(start);
    writeNameAndPadding(directory, name, padding);
  }
  const directoryStart = sink.length;
  sink.append(directory.written());
  sink.uint32(ZIP_SIGNATURES.end);
  for (const half of [0, 0, count, count]) sink.uint16(half);
  for (const word of [directory.length, directoryStart]) sink.uint32(word);
  sink.uint16(0);
  return sink.written();
}
