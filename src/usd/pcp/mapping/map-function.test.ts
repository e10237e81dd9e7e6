import { expect, test } from 'vitest';
import { Path } from '../../sdf/index.ts';
import { MapFunction } from './map-function.ts';

const mapping = (source: string, target: string) =>
  MapFunction.create([[Path.parse(source), Path.parse(target)]]).withRootIdentity();
const map = (by: MapFunction, path: string) => by.mapSourceToTarget(Path.parse(path))?.toString();

// The answers are those of OpenUSD 26.11's implied nodes.
test('an implied class covers the part of itself that holds the reference it came through', () => {
  const implied = mapping('/Asset', '/Class/part').transferClass(mapping('/Class', '/Base/user'));
  expect(map(implied, '/Class/other')).toBe('/Base/user/other');
  expect(map(implied, '/Class/part')).toBe('/Base/user/part');
});

test('an implied class follows a reference to a child of the prim that inherits', () => {
  const implied = mapping('/Asset/part', '/Prop').transferClass(mapping('/Class', '/Asset'));
  expect(map(implied, '/Class/part')).toBe('/Prop');
});
