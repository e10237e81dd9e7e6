import { expect, test } from 'vitest';
import { editorText, inFormOf } from './file-text.ts';
import { mergeText } from './merge-text.ts';

const TEXT = '#usda 1.0\n# Café\ndef "A" {\n  int x = 1\n}';

test.each([
  ['CRLF', (text) => Buffer.from(text.replaceAll('\n', '\r\n'))],
  ['mixed line ends', (text) => Buffer.from(text.replace('\n', '\r\n'))],
  ['a byte-order mark', (text) => Buffer.from(`\ufeff${text}`)],
  ['UTF-16', (text) => Buffer.from(`\ufeff${text}`, 'utf16le')],
  ['Windows-1252', (text) => Buffer.from(text, 'latin1')],
])('a file with %s is edited as plain lines, and keeps its form', (_, fileOf) => {
  const edited = TEXT.replace('x = 1', 'x = 2');
  expect(editorText(fileOf(TEXT))).toBe(TEXT);
  expect(Buffer.from(inFormOf(fileOf(TEXT), edited))).toEqual(fileOf(edited));
});

test('a character that the code page lacks is not lost', () => {
  const edited = TEXT.replace('Café', 'Café 椅');
  expect(editorText(inFormOf(Buffer.from(TEXT, 'latin1'), edited))).toBe(edited);
});

test.each([
  ['a B c d', 'a b c D', 'a B c D'],
  ['a B c d', 'a b C d', 'a B C d'],
  ['a c d', 'a b c d e', 'a c d e'],
  ['a B c d', 'a B c D', 'a B c D'],
  ['a B c d', 'a X c d', undefined],
  ['a c d', 'a X c d', undefined],
  ['a b 1 c d', 'a b 2 c d', undefined],
])('from "a b c d", the lines "%s" and "%s" merge as "%s"', (mine, theirs, merged) => {
  const lines = (text) => text?.replaceAll(' ', '\n');
  expect(mergeText(lines('a b c d'), lines(mine), lines(theirs))).toBe(lines(merged));
});
