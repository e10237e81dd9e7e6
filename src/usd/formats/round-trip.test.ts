import fc from 'fast-check';
import { expect, test } from 'vitest';
import { readZip } from '../ar/index.ts';
import { getValueType, Layer, ListOp, Path, TimeSamples, TypedValue, toValue } from '../sdf/index.ts';
import { readLayer, writeUsda, writeUsdc, writeUsdz } from './index.ts';

const SEEDED = { seed: 7, numRuns: 150 };
const words = fc.string({ unit: 'binary' }).map((text) => text.replaceAll('\0', ''));
// A crate does not keep the sign of a zero.
const unsigned = (number) => number + 0;
const SCALARS = {
  bool: fc.boolean(),
  uchar: fc.nat(255),
  int: fc.oneof(fc.integer(), fc.nat(3)),
  uint: fc.nat(2 ** 32 - 1),
  int64: fc.oneof(fc.bigInt(-(2n ** 63n), 2n ** 63n - 1n), fc.bigInt(-9n, 9n)),
  uint64: fc.bigInt(0n, 2n ** 64n - 1n),
  half: fc.integer({ min: -9999, max: 9999 }).map((number) => number / 64),
  float: fc.oneof(fc.float().map(unsigned), fc.constantFrom(0.5, 1)),
  double: fc.oneof(fc.double().map(unsigned), fc.nat(2)),
  string: words,
  token: words,
  asset: fc.stringMatching(/^[a-z ./é]*(@[a-z]+)?$/),
};
const TYPES = [...Object.keys(SCALARS), 'int2', 'half2', 'half3', 'color3f', 'double4', 'quath', 'quatd', 'matrix3d']
  .flatMap((name) => [name, `${name}[]`])
  .map(getValueType);

function anyValueOf(type) {
  const element = fc.array(SCALARS[type.scalar], { minLength: type.size, maxLength: type.size });
  return (type.isArray ? fc.array(element, { maxLength: 70, size: 'max' }) : element).map((input) =>
    toValue(type, input),
  );
}

const name = fc.constantFrom('a', 'B', 'c_1', 'é', '__proto__');
const path = fc.array(name, { minLength: 1, maxLength: 3 }).map((names) => Path.parse(`/${names.join('/')}`));
const attribute = fc.constantFrom(...TYPES).chain((type) =>
  fc.record({
    path,
    type: fc.constant(type),
    value: anyValueOf(type),
    time: fc.integer(),
    key: words,
    target: path,
    inVariant: fc.boolean(),
  }),
);

function build(attributes) {
  const layer = new Layer('anon:built');
  const specs = attributes.map(({ path, type, value, time, key, target, inVariant }, index) => {
    const spec = layer
      .ensurePrim(inVariant ? path.appendVariantSelection('v', 'x') : path)
      .ensureAttribute(`p:a${index}`, type.name);
    spec.setField('default', value);
    spec.setField('timeSamples', TimeSamples.from([[time / 4, value]]));
    spec.setField('customData', new Map([[key, new TypedValue(type.storageName, value)]]));
    spec.setField('connectionPaths', new ListOp({ prepended: [target.appendProperty('out')] }));
    return spec;
  });
  return { layer, specs };
}

const contentOf = (spec) => [
  spec.default,
  [...spec.timeSamples],
  spec.getField('customData'),
  `${spec.connectionPaths.prepended}`,
];

test.each([writeUsda, writeUsdc])('%o keeps every value', (write) => {
  const property = fc.property(fc.array(attribute, { maxLength: 6 }), (attributes) => {
    const { layer, specs } = build(attributes);
    const read = readLayer(write(layer));
    expect(specs.map((spec) => contentOf(read.getPropertyAtPath(spec.path)))).toEqual(specs.map(contentOf));
    expect(writeUsda(read)).toBe(writeUsda(layer));
  });
  fc.assert(property, SEEDED);
});

test('a package keeps its files in order, each stored at a multiple of 64 bytes', () => {
  const files = fc.array(fc.tuple(fc.stringMatching(/^[a-zé/]{0,70}\.png$/), fc.uint8Array({ maxLength: 200 })));
  const property = fc.property(files, (given) => {
    const entries = readZip(writeUsdz(given), 'a.usdz');
    expect(entries.map((entry) => [entry.name, entry.read()])).toEqual(given);
    expect(entries.filter(({ offset, isCompressed }) => offset % 64 !== 0 || isCompressed)).toEqual([]);
  });
  fc.assert(property, SEEDED);
});
