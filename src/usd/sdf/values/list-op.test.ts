import fc from 'fast-check';
import { expect, test } from 'vitest';
import { LayerOffset, ListOp, Path, Reference } from '../index.ts';

test.each([
  [{ explicit: [] }, ''],
  [{ deleted: ['b'], prepended: ['d'], appended: ['a'] }, 'dca'],
  [{ added: ['a', 'e'] }, 'abcde'],
  [{ ordered: ['d', 'x', 'b'] }, 'adbc'],
])('%j edits abcd', (items, result) => {
  expect(new ListOp(items).apply([...'abcd']).join('')).toBe(result);
});

test('references are matched by content', () => {
  const reference = (offset) => new Reference('a.usda', Path.empty, new LayerOffset(offset));
  expect(new ListOp({ deleted: [reference(1)] }).apply([reference(1), reference(2)])).toEqual([reference(2)]);
});

test('a combined edit does what the two do in turn', () => {
  const items = fc.uniqueArray(fc.nat(5));
  const edit = fc
    .oneof(fc.record({ deleted: items, prepended: items, appended: items }), fc.record({ explicit: items }))
    .map((parts) => new ListOp(parts));
  const property = fc.property(edit, edit, items, (stronger, weaker, list) => {
    expect(stronger.combine(weaker).apply(list)).toEqual(stronger.apply(weaker.apply(list)));
  });
  fc.assert(property, { seed: 3, numRuns: 500 });
  expect(new ListOp({ ordered: [1] }).combine(new ListOp({ appended: [2] }))).toBeUndefined();
});
