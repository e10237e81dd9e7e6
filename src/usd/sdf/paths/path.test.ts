import { expect, test } from 'vitest';
import { compareDictionaryOrder, isIdentifier, makeIdentifier, Path } from '../index.ts';

const path = Path.parse;

test.each(['/', '.', '../..', '../.a', 'A/B.c:d', '/A{v=x}{w=}B.c', '/A.r[/B.c[/D]].e', '/München/情報'])(
  '%s is spelled as it is read',
  (text) => {
    expect(`${path(text)}`).toBe(text);
  },
);

test.each([
  '/A/',
  '//A',
  './A',
  'A/../B',
  '/.a',
  '/1A',
  '/A.b.c',
  '/A.b:',
  '/A{v=x}/B',
  '/A{v}',
  '/A.r[]',
  '/A ',
  '/A'.repeat(600),
])('%j is ill-formed', (text) => {
  expect(Path.tryParse(text)).toBeUndefined();
});

test('equal paths are one object', () => {
  expect(path('/A{ v = x }B.c')).toBe(
    Path.root.appendChild('A').appendVariantSelection('v', 'x').appendChild('B').appendProperty('c'),
  );
});

test('prefixes are replaced, in targets too', () => {
  const moved = ['/A/B.c', '/AB', '/C.r[/A/B]'].map((text) => path(text).replacePrefix(path('/A'), path('/X{v=y}Z')));
  expect(moved.join(' ')).toBe('/X{v=y}Z/B.c /AB /C.r[/X{v=y}Z/B]');
  expect(`${moved[0].stripVariantSelections()}`).toBe('/X/Z/B.c');
  expect([moved[0].hasPrefix(path('/X')), moved[1].hasPrefix(path('/A'))]).toEqual([true, false]);
});

test('relative and absolute forms convert both ways', () => {
  expect(`${path('/A/C.d').makeRelative(path('/A/B'))}`).toBe('../C.d');
  expect(`${path('../C.d').makeAbsolute(path('/A/B'))}`).toBe('/A/C.d');
  expect(path('../../C').makeAbsolute(path('/A')).isEmpty).toBe(true);
});

test("paths sort with a prim's properties before its children", () => {
  const sorted = ['/', '/A', '/A.b', '/A/B', '/A{v=x}', '/A10', '/A2', '/a', 'A'];
  expect(sorted.toReversed().map(path).sort(Path.compare).map(String)).toEqual(sorted);
});

test('dictionary order ignores case and reads numbers', () => {
  const sorted = ['_a', 'Abacus', 'abacus', 'file1', 'file01', 'file2', 'File10', 'zebra', 'été'];
  expect(sorted.toReversed().sort(compareDictionaryOrder)).toEqual(sorted);
});

test('identifiers follow the Unicode classes', () => {
  expect(['_1', 'Süß', '1a', 'a-b', '∫', ''].map(isIdentifier)).toEqual([true, true, false, false, false, false]);
  expect(makeIdentifier('1 é-b')).toBe('__é_b');
});
