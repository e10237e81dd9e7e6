import { decodeText, encodeText, encodingOf } from '../../usd/formats/index.ts';
import { applyHunks, findHunks } from './merge-text.ts';

const BOM = '\ufeff';
const LINE_END = /\r\n?|\n/g;

/** A text file as an editor holds it: with no byte-order mark, and with lines that end in LF. */
export function editorText(file: Uint8Array): string {
  return decodeText(file)
    .replace(/^\ufeff/, '')
    .replace(LINE_END, '\n');
}

/** An editor's text in the form of the file that it came from. Lines that are unchanged keep their very bytes. */
export function inFormOf(file: Uint8Array, text: string): Uint8Array {
  const original = decodeText(file);
  const mark = original.startsWith(BOM) ? BOM : '';
  const linesOf = (whole: string) => whole.split(/(?<=\n|\r(?!\n))/);
  const lines = linesOf(original.slice(mark.length));
  const hunks = findHunks(linesOf(editorText(file)), linesOf(text)).map((hunk) => {
    const lineEnd = (lines[hunk.start] ?? '').match(LINE_END)?.[0] ?? lines[0].match(LINE_END)?.[0] ?? '\n';
    return { ...hunk, lines: hunk.lines.map((line) => line.replace('\n', lineEnd)) };
  });
  const edited = mark + applyHunks(lines, hunks).join('');
  try {
    return encodeText(edited, encodingOf(file));
  } catch {
    // A character was typed that the old code page lacks.
    return encodeText(edited, 'utf-8');
  }
}
