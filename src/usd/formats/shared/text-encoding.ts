import { getBOMEncoding, TextDecoder } from '@exodus/bytes/encoding-lite.js';
import { windows1252fromString } from '@exodus/bytes/single-byte.js';
import { utf16fromStringLoose } from '@exodus/bytes/utf16.js';
import { tryDecodeUtf8 } from './utf8.ts';

export type TextEncoding = 'utf-8' | 'utf-16le' | 'utf-16be' | 'windows-1252';

/** The encoding that a file declares: by a byte-order mark, or by how it spells the `#` or `<` that it starts with. */
export function declaredEncoding(bytes: Uint8Array): TextEncoding | undefined {
  const spellsStart = (encoding: TextEncoding) => /^[\t\n\r #<]/.test(decodeText(bytes.subarray(0, 2), encoding));
  return getBOMEncoding(bytes) ?? (['utf-16le', 'utf-16be'] as const).find(spellsStart);
}

export function encodingOf(bytes: Uint8Array): TextEncoding {
  return declaredEncoding(bytes) ?? (tryDecodeUtf8(bytes) === undefined ? 'windows-1252' : 'utf-8');
}

/** A byte-order mark stays, as U+FEFF. */
export function decodeText(bytes: Uint8Array, encoding = encodingOf(bytes)): string {
  return new TextDecoder(encoding, { ignoreBOM: true }).decode(bytes);
}

/** Throws a `TypeError` if Windows-1252 lacks one of the characters. */
export function encodeText(text: string, encoding: TextEncoding): Uint8Array {
  if (encoding === 'utf-8') return new TextEncoder().encode(text);
  if (encoding === 'windows-1252') return windows1252fromString(text);
  return encoding === 'utf-16le' ? utf16fromStringLoose(text, 'uint8-le') : utf16fromStringLoose(text, 'uint8-be');
}
