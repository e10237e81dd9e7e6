import { expect, test } from 'vitest';
import {
  ArrayEdit,
  AssetPath,
  getValueType,
  mergeDictionaries,
  Path,
  PathExpression,
  TypedValue,
  toValue,
} from '../index.ts';

test.each([
  [
    'color3f[]',
    [
      [1, 2, 3],
      [4, 5, 6],
    ],
    Float32Array.of(1, 2, 3, 4, 5, 6),
  ],
  ['float', 0.1, Math.fround(0.1)],
  ['int64', 3, 3n],
  ['asset[]', ['a.png'], [new AssetPath('a.png')]],
])('a %s is made from what a caller has', (type, input, value) => {
  expect(toValue(getValueType(type), input)).toEqual(value);
});

test.each([
  ['float3', [1, 2]],
  ['uchar', 256],
  ['int[]', 1],
  ['token', 1],
])('a %s cannot be %j', (type, input) => {
  expect(() => toValue(getValueType(type), input)).toThrow(`does not fit the type ${type}`);
});

test('an array edit takes its steps in turn and skips those out of range', () => {
  const type = getValueType('int2[]');
  const weaker = new ArrayEdit(type, [
    { op: 'insert', at: Infinity, from: 0 },
    { op: 'erase', at: 9 },
  ]);
  const stronger = new ArrayEdit(type, [
    { op: 'write', at: -2, value: [7, 8] },
    { op: 'minsize', at: 3 },
  ]);
  expect(stronger.composeOver(weaker).applyTo(Int32Array.of(1, 2))).toEqual(Int32Array.of(7, 8, 1, 2, 0, 0));
  expect(() => new ArrayEdit(type, [{ op: 'resize', at: 1e12 }]).applyTo()).toThrow('past the limit');
});

test('dictionaries merge at every depth', () => {
  const nested = (entries) =>
    new Map([
      [
        '__proto__',
        new TypedValue('dictionary', new Map(entries.map(([key, value]) => [key, new TypedValue('int', value)]))),
      ],
    ]);
  expect(
    mergeDictionaries(
      nested([['a', 1]]),
      nested([
        ['a', 2],
        ['b', 3],
      ]),
    ),
  ).toEqual(
    nested([
      ['a', 1],
      ['b', 3],
    ]),
  );
});

test.each([
  ['/a+/b  /c', '/a + /b /c'],
  ['(/a - /b) - (/c & /d) - (/e - /f)', '/a - /b - /c & /d - (/e - /f)'],
  ['// - /a', '~/a'],
  ['.//x*{ isa:Mesh or (f(a = true) and not g) }.p', './/x*{isa:"Mesh" or f(a=1) and not g}.p'],
])('the path expression %s is spelled as OpenUSD spells it', (text, spelled) => {
  expect(new PathExpression(text).text).toBe(spelled);
});

test('path expressions are anchored, mapped and composed', () => {
  const expression = new PathExpression('b// ../c %_').makeAbsolute(Path.parse('/A'));
  expect([expression.text, expression.refersToWeaker]).toEqual(['/A/b// /c %_', true]);
  expect(expression.composeOver(new PathExpression('/d - /e')).text).toBe('/A/b// /c (/d - /e)');
  expect(
    expression.mapPaths((path) => (path.name === 'c' ? undefined : path)).composeOver(new PathExpression()).text,
  ).toBe('/A/b//');
});
