import { type Layer, LayerError } from '../sdf/index.ts';
import { readUsda } from './usda/read-usda.ts';
import { tryDecodeUtf8 } from './utf8.ts';

const CR = 13;
const LF = 10;

/** What Windows-1252 has at 0x80 to 0x9f. Some runtimes decode these as Latin-1, so they are put right here. */
const WINDOWS_EXTRAS = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ';

const refused = (what: string) => `The text ${what}, which OpenUSD refuses.`;

function detectUtf16([first, second]: Uint8Array): string | undefined {
  if ((first === 0xff && second === 0xfe) || (first > 0 && first < 0x80 && second === 0)) return 'utf-16le';
  return (first === 0xfe && second === 0xff) || (first === 0 && second > 0) ? 'utf-16be' : undefined;
}

function decodeWindows1252(bytes: Uint8Array): string {
  return new TextDecoder('windows-1252')
    .decode(bytes)
    .replace(/[\x80-\x9f]/g, (character) => WINDOWS_EXTRAS[character.charCodeAt(0) - 0x80]);
}

/** Text as editors save it, turned into what the parser reads. */
export interface PlainText {
  /** UTF-8, from the first character that is not blank. */
  bytes: Uint8Array;
  skippedLines: number;
  notes: string[];
}

export function toPlainText(original: Uint8Array): PlainText {
  const notes: string[] = [];
  let bytes = original;
  const utf16 = detectUtf16(bytes);
  if (utf16) {
    bytes = new TextEncoder().encode(new TextDecoder(utf16).decode(bytes));
    notes.push(refused('is in UTF-16'));
  } else if (bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf) {
    bytes = bytes.subarray(3);
    notes.push(refused('starts with a byte-order mark'));
  }
  const lineEnd = bytes.findIndex((byte) => byte === CR || byte === LF);
  if (bytes[lineEnd] === CR && !bytes.includes(LF)) {
    bytes = bytes.map((byte) => (byte === CR ? LF : byte));
    notes.push(refused('has lines that end in CR alone'));
  }
  const blanks = bytes.findIndex((byte) => byte !== 32 && byte !== 9 && byte !== CR && byte !== LF);
  if (blanks > 0) notes.push(refused('has blank space before its header'));
  const skipped = bytes.subarray(0, blanks < 0 ? bytes.length : blanks);
  return { bytes: bytes.subarray(skipped.length), skippedLines: skipped.filter((byte) => byte === LF).length, notes };
}

function readInEitherEncoding(bytes: Uint8Array, identifier: string): Layer {
  try {
    return readUsda(bytes, identifier);
  } catch (error) {
    // Checked only now, since nearly every file is UTF-8 and checking costs a pass over it.
    if (!(error instanceof LayerError && error.reason.includes('UTF-8')) || tryDecodeUtf8(bytes) !== undefined)
      throw error;
    const layer = readUsda(new TextEncoder().encode(decodeWindows1252(bytes)), identifier);
    layer.notes.push(
      `${refused('is not UTF-8')} It was read as Windows-1252; if accents look wrong, save it as UTF-8.`,
    );
    return layer;
  }
}

export function readPlainText({ bytes, skippedLines, notes }: PlainText, identifier: string): Layer {
  try {
    const layer = readInEitherEncoding(bytes, identifier);
    layer.notes.unshift(...notes);
    return layer;
  } catch (error) {
    if (!(error instanceof LayerError) || error.line === undefined || skippedLines === 0) throw error;
    throw new LayerError(identifier, error.reason, { line: error.line + skippedLines, column: error.column ?? 1 });
  }
}
