import { Path } from '../../sdf/index.ts';
import { decodeUtf8 } from '../shared/utf8.ts';
import { APOSTROPHE, AT, BACKSLASH, CR, GREATER, LESS, LF, QUOTE } from './characters.ts';
import type { Scanner } from './scanner.ts';

const ESCAPED_LETTERS = 'abtnvfr';
const BELL = 7;

export const isQuote = (byte: number) => byte === QUOTE || byte === APOSTROPHE;

const isTriple = (bytes: Uint8Array, at: number, byte: number) =>
  bytes[at] === byte && bytes[at + 1] === byte && bytes[at + 2] === byte;

/** Escapes stand for bytes, not characters, so several may spell one character. */
function decodeEscapes(raw: Uint8Array): string {
  const bytes: number[] = [];
  for (let at = 0; at < raw.length; at++) {
    if (raw[at] !== BACKSLASH) {
      bytes.push(raw[at]);
      continue;
    }
    const next = String.fromCharCode(...raw.subarray(at + 1, at + 4));
    const [code, hex, octal] = /^(?:x([0-9a-fA-F]{0,2})|([0-7]{1,3})|.?)/s.exec(next) ?? [''];
    const letter = ESCAPED_LETTERS.indexOf(code);
    if (hex !== undefined) bytes.push(Number.parseInt(`0${hex}`, 16));
    else if (octal !== undefined) bytes.push(Number.parseInt(octal, 8));
    else bytes.push(letter >= 0 ? BELL + letter : raw[at + 1]);
    at += code.length;
  }
  return decodeUtf8(Uint8Array.from(bytes));
}

/** A string in single, double or tripled quotes. */
export function readString(scanner: Scanner): string {
  const quote = scanner.skipSpaces();
  if (!isQuote(quote)) scanner.failExpecting('a string in quotes');
  const { bytes } = scanner;
  const width = isTriple(bytes, scanner.pos, quote) ? 3 : 1;
  const start = scanner.pos + width;
  let hasEscapes = false;
  let end = start;
  for (; bytes[end] !== quote || (width === 3 && !isTriple(bytes, end, quote)); end++) {
    const byte = bytes[end];
    if (end >= bytes.length || (width === 1 && (byte === LF || byte === CR)))
      scanner.fail('This string is never closed.');
    if (byte !== BACKSLASH) continue;
    hasEscapes = true;
    if (bytes[end + 1] === quote || bytes[end + 1] === BACKSLASH) end++;
  }
  const text = scanner.text(start, end);
  scanner.pos = end + width;
  return hasEscapes ? decodeEscapes(bytes.subarray(start, end)) : text;
}

/** `@path@`, or `@@@path@@@` for one that holds an at sign. */
export function readAssetPath(scanner: Scanner): string {
  if (scanner.skipSpaces() !== AT) scanner.failExpecting('an asset path in @ signs');
  const { bytes } = scanner;
  const width = isTriple(bytes, scanner.pos, AT) ? 3 : 1;
  const start = scanner.pos + width;
  let end = start;
  for (; width === 3 ? !isTriple(bytes, end, AT) : bytes[end] !== AT; end++) {
    if (end >= bytes.length || bytes[end] === LF) scanner.fail('This asset path is never closed.');
    if (width === 3 && bytes[end] === BACKSLASH && isTriple(bytes, end + 1, AT)) end += 3;
  }
  for (let extra = 0; width === 3 && extra < 2 && bytes[end + 3] === AT; extra++) end++;
  const path = scanner.text(start, end);
  if (/\p{Cc}/u.test(path)) scanner.fail('An asset path cannot hold control characters.');
  scanner.pos = end + width;
  return width === 3 ? path.replaceAll('\\@@@', '@@@') : path;
}

/** `</A/B>`. */
export function readPath(scanner: Scanner): Path {
  if (scanner.skipSpaces() !== LESS) scanner.failExpecting('a path in angle brackets');
  const { bytes } = scanner;
  let end = scanner.pos + 1;
  for (; bytes[end] !== GREATER; end++)
    if (end >= bytes.length || bytes[end] === LF) scanner.fail('This path is never closed.');
  const text = scanner.text(scanner.pos + 1, end);
  const path = Path.tryParse(text) ?? scanner.fail(`<${text}> is not a valid path.`);
  if (!path.isAbsolute) scanner.lastRelativePath = scanner.pos;
  scanner.pos = end + 1;
  return path;
}
