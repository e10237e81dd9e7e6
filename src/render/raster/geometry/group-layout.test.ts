import { expect, test } from 'vitest';
import { faceEdges, layoutOf, packTable } from './group-layout.ts';

const counting = (length) => Float32Array.from({ length }, (_, index) => index + 1);

const group = (primvars) => ({
  style: { primitive: 'triangles' },
  shapeCount: 2,
  copyCount: 1,
  instanceCount: 1,
  partTransforms: counting(24),
  partVisibility: Uint8Array.of(0, 1),
  primvars: new Map(Object.entries(primvars)),
});

const displayColor = { rate: 'part', size: 3, values: counting(6) };
const st = { rate: 'vertex', size: 2, values: counting(6) };

test('a row holds a transform and then primvars, and a hidden part has no transform', () => {
  const data = group({ displayColor, st });
  const table = new Float32Array(32);
  packTable(data, layoutOf(data), 'part', table);
  expect([...table.subarray(0, 16)]).toEqual([...Array(12).fill(0), 1, 2, 3, 0]);
  expect([...table.subarray(16)]).toEqual([...counting(24).subarray(12), 4, 5, 6, 0]);
});

test('groups share a layout whatever the order of their primvars, but not with other rates', () => {
  const { key } = layoutOf(group({ displayColor, st }));
  expect(layoutOf(group({ st, displayColor })).key).toBe(key);
  expect(layoutOf(group({ st, displayColor: { ...displayColor, rate: 'vertex' } })).key).not.toBe(key);
});

test('the edges of a quad leave out its diagonal', () => {
  const edges = faceEdges({ indices: Uint32Array.of(0, 1, 2, 0, 2, 3), edges: Uint8Array.of(0b011, 0b110) });
  expect([...edges]).toEqual([0, 1, 1, 2, 2, 3, 3, 0]);
});
