import type { ZipEntry } from '../../usd/ar/index.ts';

/** A name a line. */
export function listPackage(entries: ZipEntry[]): string {
  return entries.map(({ name }) => `${name}\n`).join('');
}

/** A table of where each file lies and how large it is. */
export function dumpPackage(entries: ZipEntry[]): string {
  const rows = [
    ['Offset', 'Comp', 'Uncomp', 'Name'],
    ['------', '----', '------', '----'],
    ...entries.map(({ offset, compressedSize, size, name }) => [offset, compressedSize, size, name].map(String)),
  ];
  const lines = rows.map((cells) => cells.map((cell, i) => (i < 3 ? cell.padStart(10) : cell)).join('\t'));
  return `${[...lines, '----------', `${entries.length} files total`].join('\n')}\n`;
}
