import { expect, test } from 'vitest';
import { stageFrom } from '../stage/testing/stage-from.ts';
import { SparseAttrValueWriter, SparseValueWriter } from './sparse-value-writer.ts';

const attributeOf = (type, name) => stageFrom(`def ${type} "A" {}`).getAttributeAtPath(`/A.${name}`);

test('a default like the fallback, and the middle of a run, are left out', () => {
  const radius = attributeOf('Sphere', 'radius');
  const writer = new SparseAttrValueWriter(radius, 1);
  for (const [time, value] of [10, 10 + 1e-13, 10, 20, 20].entries()) writer.setTimeSample(value, time + 1);
  expect([radius.getTimeSamples(), radius.getResolveInfo(Number.NaN).source]).toEqual([[1, 3, 4], 'fallback']);
  expect(() => writer.setTimeSample(5, 2)).toThrow('in order');
});

test('one buffer may be filled again for each frame', () => {
  const points = attributeOf('Mesh', 'points');
  const writer = new SparseValueWriter();
  const buffer = new Float32Array(3);
  writer.setAttribute(points, buffer);
  for (const [time, x] of [0, 0, 5, 5].entries()) writer.setAttribute(points, buffer.fill(x), time);
  expect([points.getTimeSamples(), points.get()[0], points.get(1)[0], points.get(2)[0]]).toEqual([[1, 2], 0, 0, 5]);
  expect(writer.getSparseAttrValueWriters()).toHaveLength(1);
});
