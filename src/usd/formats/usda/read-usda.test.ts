import fc from 'fast-check';
import { expect, test } from 'vitest';
import { ANIMATION_BLOCK, AssetPath, LayerError, MAX_NESTING, VALUE_BLOCK } from '../../sdf/index.ts';
import { readLayer } from '../index.ts';
import { layerWith } from '../testing/fixtures.ts';

const primWith = (body) => readLayer(layerWith(body)).getPrimAtPath('/A');
const defaultOf = (declaration) => primWith(declaration).properties[0].default;

test.each([
  ['float a = 0.1', Math.fround(0.1)],
  ['half a = 0.1', 0.0999755859375],
  ['double a = -.5e1', -5],
  ['int a = 1.7', 1],
  ['bool a = true', true],
  ['int64 a = -9223372036854775808', -(2n ** 63n)],
  ['uint64[] a = [18446744073709551615]', BigUint64Array.of(2n ** 64n - 1n)],
  ['quatf a = (1, 2, 3, 4)', [2, 3, 4, 1]],
  ['quatf[] a = [(1, 2, 3, 4), ( 5, 6, 7, 8 )]', Float32Array.of(2, 3, 4, 1, 6, 7, 8, 5)],
  ['matrix2d[] a = [((1, 2), (3, 4))]', Float64Array.of(1, 2, 3, 4)],
  ['float [ ] a = [ 1 , # one\n -inf, /* two */ nan, -0, ]', Float32Array.of(1, -Infinity, Number.NaN, -0)],
  ['PointFloat[] a = []', new Float32Array()],
  [String.raw`string a = "\xc3\xa9\101\t\""`, 'éA\t"'],
  ["string a = '''one\n'two' '''", "one\n'two' "],
  [String.raw`asset a = @@@a\@@@b@c@@@`, new AssetPath('a@@@b@c')],
  ['int a = None', VALUE_BLOCK],
  ['int a = AnimationBlock', ANIMATION_BLOCK],
])('reads %s', (declaration, value) => {
  expect(defaultOf(declaration)).toEqual(value);
});

test('numbers of any length are correctly rounded', () => {
  const numeral = fc.stringMatching(/^-?\d{1,22}\.\d{0,22}(e-?\d{1,2})?$/, { size: 'max' });
  const property = fc.property(fc.array(numeral, { minLength: 40 }), (numerals) => {
    expect(defaultOf(`double[] a = [${numerals}]`)).toEqual(Float64Array.from(numerals, Number));
    expect(defaultOf(`float[] a = [${numerals}]`)).toEqual(Float32Array.from(numerals, Number));
  });
  fc.assert(property, { seed: 1 });
});

test('array elements are correctly rounded on either side of the short form', () => {
  const digits = (minLength) => fc.stringMatching(new RegExp(`^[0-9]{${minLength},12}$`));
  const number = fc.tuple(fc.constantFrom('', '-'), digits(1), digits(0), fc.constantFrom('', '', 'e-3', 'E2'));
  fc.assert(
    fc.property(fc.array(number), (numbers) => {
      const texts = numbers.map(([sign, whole, part, power]) => `${sign}${whole}${part && '.'}${part}${power}`);
      expect([...defaultOf(`double[] a = [${texts.join(', ')}]`)]).toEqual(texts.map(Number));
    }),
  );
});

test.each(['1', '1.', '1.5', '-'])('a file that ends in an array after %s is refused', (text) => {
  expect(() => readLayer(`#usda 1.0\ndef "A" {\nfloat[] a = [0, ${text}`)).toThrow(LayerError);
});

test('a long array is read whole, wherever an odd element falls', () => {
  const points = Array.from({ length: 30_000 }, (_, at) => [at, at % 8191 === 0 ? Infinity : 0.5, -1]);
  const text = points
    .map((point) => `(${point})`)
    .join(', ')
    .replaceAll('Infinity', 'inf');
  expect(defaultOf(`float3[] a = [${text}]`)).toEqual(Float32Array.from(points.flat()));
});

test('an old name of a type is kept as authored', () => {
  expect(primWith('Vec3f[] a').attribute('a')).toMatchObject({ typeName: 'Vec3f[]', type: { name: 'float3[]' } });
});

test('time samples are sorted, and the later of two wins', () => {
  expect([...primWith('int a.timeSamples = { 2: 1, 1: None, 2: 3 }').attribute('a').timeSamples]).toEqual([
    [1, VALUE_BLOCK],
    [2, 3],
  ]);
});

test('repeated text shares its value, but not later statements or relative paths', () => {
  const child = (name, more) =>
    `def "${name}" (inherits = <Class>) {\nint[] a = [1, 2]${more}\nint b.connect = <.a>\n}`;
  const [x, y, z] = primWith(
    [child('X', '\nint[] a.timeSamples = {}'), child('Y', ''), child('Z', ' (hidden = true)')].join('\n'),
  ).children;
  expect(y.attribute('a').default).toBe(x.attribute('a').default);
  expect(y.attribute('a').timeSamples).toBeUndefined();
  expect(z.attribute('a').getField('hidden')).toBe(true);
  expect(`${y.getField('inheritPaths').explicit} ${y.attribute('b').connectionPaths.explicit}`).toBe(
    '/A/Y/Class /A/Y.a',
  );
});

test('automatic tangents are derived from the neighbouring knots', () => {
  const { knots } = primWith(
    'double a.spline = { 1: 0; post curve, 2: 5; post curve (9, 1, autoEase), 4: 6 }',
  ).attribute('a').spline;
  expect(knots[1].postTangent).toEqual({ width: 2 / 3, slope: 1.5, algorithm: 'autoEase' });
});

test.each([
  ['int a = 3000000000', '4:9: 3000000000 is out of range for the type int.'],
  ['uchar[] a = [1, 256]', '4:17: 256 is out of range'],
  ['float3 é = (1, 2)', '4:12: The type float3 needs 3 items in this tuple, not 2.'],
  ['int[] a = 1', '4:11: Expected a list in brackets for the type int[], but found: 1'],
  ['string a = "open', '4:12: This string is never closed.'],
  ['int a = 1 int b', '4:11: Expected a new line'],
  ['int a\nfloat a', '5:7: "a" already has the type int.'],
  ['def "B" {\n}\ndef "B" {\n}', '6:6: There is already a prim named "B" here.'],
  ['def "1B" {\n}', '4:6: "1B" is not a valid prim name.'],
  ['rel a = [</B>, </B>]', 'holds an item twice'],
  ['prepend rel a = None', 'Only an explicit list'],
  ['rel a = </B{v=x}C>', 'cannot hold a variant selection'],
  ['def "B" (references = @a@<B>) {\n}', 'must be the absolute path of a prim'],
  ['def "B" (variants = { int v = 1 }) {\n}', 'must be a string'],
  ['pathExpression a = "/A +"', 'not a valid path expression'],
  ['string a.spline = {}', 'cannot have a spline'],
  ['opaque a = 1', 'cannot have a value'],
  ['def "B" {', 'the file ends here. It may be cut off.'],
])('refuses %j', (body, message) => {
  const read = () => readLayer(layerWith(body), 'a.usda');
  expect(read).toThrow(LayerError);
  expect(read).toThrow(/^\d/.test(message) ? `a.usda:${message}` : message);
});

test.each([
  ['prims', 'def "B" {\n'.repeat(100_000)],
  ['dictionaries', `int a (customData = ${'{ dictionary d = '.repeat(100_000)}`],
  ['undeclared values', `int a (x = ${'['.repeat(100_000)}`],
])('%s may not nest without end', (_, body) => {
  expect(() => primWith(body)).toThrow(`nests deeper than the limit of ${MAX_NESTING}`);
});
