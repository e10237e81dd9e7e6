import { extensionOf } from '../../ar/index.ts';
import { type Layer, LayerError } from '../../sdf/index.ts';
import { declaredEncoding, decodeText, encodeText, encodingOf } from '../shared/text-encoding.ts';
import { CR, LF } from './characters.ts';
import { describeForeignContent } from './foreign-content.ts';
import { readUsda, type SpecListener } from './read-usda.ts';

const BOM_BYTES = 3;
/** How far into a file its header is looked for. */
const START_BYTES = 2048;

const refused = (what: string) => `The text ${what}, which OpenUSD refuses.`;

const startOf = (bytes: Uint8Array) =>
  decodeText(bytes.subarray(0, START_BYTES), declaredEncoding(bytes) ?? 'windows-1252').trimStart();

export const hasUsdaHeader = (bytes: Uint8Array) => startOf(bytes).startsWith('#usda');

/** Text as editors save it, turned into what the parser reads: UTF-8, from the first character that is not blank. */
function normalizeText(original: Uint8Array): { bytes: Uint8Array; skippedLines: number; notes: string[] } {
  const notes: string[] = [];
  let bytes = original;
  const encoding = declaredEncoding(bytes);
  if (encoding === 'utf-8') {
    bytes = bytes.subarray(BOM_BYTES);
    notes.push(refused('starts with a byte-order mark'));
  } else if (encoding) {
    bytes = encodeText(decodeText(bytes, encoding).replace(/^\ufeff/, ''), 'utf-8');
    notes.push(refused('is in UTF-16'));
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

function readInEitherEncoding(bytes: Uint8Array, identifier: string, onSpec?: SpecListener): Layer {
  try {
    return readUsda(bytes, identifier, onSpec);
  } catch (error) {
    // Checked only now, since nearly every file is UTF-8 and checking costs a pass over it.
    if (!(error instanceof LayerError && error.reason.includes('UTF-8')) || encodingOf(bytes) === 'utf-8') throw error;
    const layer = readUsda(encodeText(decodeText(bytes), 'utf-8'), identifier, onSpec);
    layer.notes.push(
      `${refused('is not UTF-8')} It was read as Windows-1252; if accents look wrong, save it as UTF-8.`,
    );
    return layer;
  }
}

/** Reads a text layer in any of the forms that editors save. Throws a `LayerError`, which names other content. */
export function readText(content: Uint8Array, identifier: string, onSpec?: SpecListener): Layer {
  const { bytes, skippedLines, notes } = normalizeText(content);
  try {
    if (!hasUsdaHeader(bytes)) {
      const foreign = describeForeignContent(bytes);
      const position = !foreign && extensionOf(identifier) === 'usda' ? { line: 1, column: 1 } : undefined;
      const reason = foreign ?? 'This is not a USD file. A text layer must start with "#usda 1.0".';
      throw new LayerError(identifier, reason, position);
    }
    const layer = readInEitherEncoding(
      bytes,
      identifier,
      onSpec && ((spec, line) => onSpec(spec, line + skippedLines)),
    );
    layer.notes.unshift(...notes);
    return layer;
  } catch (error) {
    if (!(error instanceof LayerError) || error.line === undefined || skippedLines === 0) throw error;
    throw new LayerError(identifier, error.reason, { line: error.line + skippedLines, column: error.column ?? 1 });
  }
}
