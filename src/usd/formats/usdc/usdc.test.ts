import { expect, test } from 'vitest';
import { LayerError } from '../../sdf/index.ts';
import { readLayer, writeUsda, writeUsdc } from '../index.ts';
import { fixture, fixtureText, layerWith } from '../testing/fixtures.ts';
import { compressBlock, decompressBlock } from './lz4.ts';

const crateWith = (body) => writeUsdc(readLayer(layerWith(body))).slice();
const viewOf = (bytes) => new DataView(bytes.buffer);
/** The first value of a crate lies straight after its header. */
const FIRST_VALUE = 88;

test.each(['0.0.1', '0.2.0', '0.4.0', '0.6.0', '0.8.0'])('reads version %s', (version) => {
  const layer = readLayer(fixture(`classic-${version}.usdc`));
  expect(writeUsda(layer)).toBe(fixtureText('classic.usda'));
  expect(layer.notes).toHaveLength(version < '0.4' ? 1 : 0);
});

test('reads splines, array edits and the other newer types', () => {
  expect(writeUsda(readLayer(fixture('modern.usdc')))).toBe(fixtureText('modern.usda'));
});

test.each([
  ['classic.usda', 'classic-0.8.0.usdc'],
  ['modern.usda', 'modern.usdc'],
])('writes %s in the version, and about the size, that OpenUSD does', (source, theirs) => {
  const ours = writeUsdc(readLayer(fixture(source)));
  expect(writeUsda(readLayer(ours))).toBe(fixtureText(source));
  expect(ours.subarray(0, 11)).toEqual(fixture(theirs).subarray(0, 11));
  expect(ours.length / fixture(theirs).length).toBeLessThan(1.1);
});

test('equal values are stored once, and read as one view into the file', () => {
  const points = `[${Array.from({ length: 500 }, (_, at) => `(${at}, 0.1, 0.2)`)}]`;
  const bytes = crateWith(
    `float3[] a = ${points}\npoint3f[] b = ${points}\nfloat3[] c.timeSamples = { 1: ${points}, 2: ${points} }`,
  );
  const [a, b, c] = readLayer(bytes).getPrimAtPath('/A').properties;
  expect(bytes.length).toBeLessThan(7000);
  expect(b.default).toBe(a.default);
  expect(c.timeSamples.valueAt(1)).toBe(c.timeSamples.valueAt(0));
  expect(a.default.buffer).toBe(bytes.buffer);
});

test.each([
  ['plain', 'float3[] a = [(1, 2, 3.5)]'],
  ['compressed', `int[] a = [${'1,'.repeat(20)}]`],
])('a %s array that claims more than the file holds fails when it is used, and spares the rest', (_, declaration) => {
  const layer = readLayer(layerWith(`${declaration}\nint b = 7`));
  const bytes = writeUsdc(layer).slice();
  const count = layer.getPropertyAtPath('/A.a').type.size === 3 ? 1 : 20;
  const at = bytes.findIndex((byte, index) => index > FIRST_VALUE + 24 && index % 8 === 0 && byte === count);
  viewOf(bytes).setUint32(at, 400_000_000, true);
  const [a, b] = readLayer(bytes, 'a.usdc').getPrimAtPath('/A').properties;
  expect(b.default).toBe(7);
  expect(() => a.default).toThrow(/^a.usdc: The file is damaged: a size.* claims more than the file holds/);
});

test('a damaged name in a list of properties loses that property alone', () => {
  const bytes = crateWith('int a = 1\nint b = 2\nint c = 3');
  const count = bytes.findIndex(
    (byte, at) => at >= FIRST_VALUE && byte === 3 && !bytes.subarray(at + 1, at + 8).some(Boolean),
  );
  viewOf(bytes).setUint32(count + 12, 400_000_000, true);
  const { properties } = readLayer(bytes).getPrimAtPath('/A');
  expect(properties.map((each) => [each.name, each.default])).toEqual([
    ['a', 1],
    ['c', 3],
  ]);
});

test('a dictionary that holds itself is refused', () => {
  const bytes = writeUsdc(readLayer('#usda 1.0\n(customLayerData = { int a = 1 })')).slice();
  // After the count, the key and the jump come the entry's two words: make them those of the dictionary.
  viewOf(bytes).setUint32(FIRST_VALUE + 20, FIRST_VALUE, true);
  viewOf(bytes).setUint32(FIRST_VALUE + 24, 31 << 16, true);
  expect(() => readLayer(bytes).getField('customLayerData')).toThrow('values nest without end');
});

test('what no crate can hold is refused by name', () => {
  const write = () => crateWith('int a (displayUnit = mm)');
  expect(write).toThrow(LayerError);
  expect(write).toThrow('Cannot write "displayUnit" of </A.a>');
});

test('LZ4 shrinks long runs and gives them back', () => {
  const bytes = Uint8Array.from({ length: 200_000 }, (_, at) => (at < 400 ? (at * at) >> 3 : at % 7));
  const block = compressBlock(bytes);
  const out = new Uint8Array(bytes.length);
  expect(block.length).toBeLessThan(1500);
  expect(decompressBlock(block, out, 0)).toBe(bytes.length);
  expect(out).toEqual(bytes);
  expect(decompressBlock(block, out.subarray(1), 0)).toBe(-1);
});
