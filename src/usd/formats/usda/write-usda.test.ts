import { expect, test } from 'vitest';
import { Layer, MAX_NESTING } from '../../sdf/index.ts';
import { formatValue, readLayer, usdaChunks, writeUsda, writeUsdc } from '../index.ts';
import { fixtureText, layerWith } from '../testing/fixtures.ts';

test.each(['classic.usda', 'modern.usda'])('writes %s as OpenUSD does', (name) => {
  expect(writeUsda(readLayer(fixtureText(name)))).toBe(fixtureText(name));
});

test.each([
  [
    Float32Array.of(0.1, 1e14, 1e15, 1e-6, 1e-7, -0, 2097152.25, 2 ** 87),
    'float[]',
    '[0.1, 100000000000000, 1e15, 0.000001, 1e-7, -0, 2097152.2, 1.5474251e26]',
  ],
  [Float32Array.of(3.140625, 2 ** -23), 'half[]', '[3.14062, 1.19209e-07]'],
  [1234567.891, 'timecode', '1.23457e+06'],
  [[2, 3, 4, 1], 'quatd', '(1, 2, 3, 4)'],
  ['both \' and "', 'string', '"both \' and \\""'],
])('spells %o as a %s', (value, typeName, text) => {
  expect(formatValue(value, typeName)).toBe(text);
});

test('properties are in dictionary order, with the modern names of their types', () => {
  const text = writeUsda(readLayer(layerWith('int b10\nVec3f B2\nint _c')));
  expect(text).toContain('    int _c\n    float3 B2\n    int b10\n');
});

test('tells the line of each spec', () => {
  const starts = new Map();
  const lines = writeUsda(readLayer(fixtureText('classic.usda')), {
    onSpec: (spec, line) => starts.set(`${spec.path}`, line),
  }).split('\n');
  const paths = ['/', '/World', '/World.spin', '/World/Child.value', '/World{size=small}'];
  expect(paths.map((path) => lines[starts.get(path) - 1].trim())).toEqual([
    '#usda 1.0',
    'def Xform "World" (',
    'double spin.timeSamples = {',
    'custom quatf value = (1, 2, 3, 4)',
    '"small" {',
  ]);
});

test('a long array comes in several chunks', () => {
  const layer = Layer.createAnonymous();
  const numbers = Int32Array.from({ length: 100_000 }, (_, at) => at);
  layer.ensurePrim('/A').ensureAttribute('a', 'int[]').setField('default', numbers);
  const chunks = [...usdaChunks(layer)];
  expect(Math.max(...chunks.map(({ length }) => length))).toBeLessThan(100_000);
  expect(chunks.join('')).toContain(`[${numbers.join(', ')}]`);
});

test('the deepest layer that can be read can be written in both formats', () => {
  const layer = readLayer(`#usda 1.0\n${'def "A" {\n'.repeat(MAX_NESTING)}${'}\n'.repeat(MAX_NESTING)}`);
  expect(writeUsda(readLayer(writeUsdc(layer)))).toBe(writeUsda(layer));
});
