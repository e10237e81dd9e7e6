import { expect, test } from 'vitest';
import { readLayer, writeUsda } from '../formats/index.ts';
import { TimeSamples } from '../sdf/index.ts';
import { stitchLayers } from './stitch.ts';

const layer = (text) => readLayer(`#usda 1.0\n${text}`);

test('samples, dictionaries, list edits and variants are joined, and otherwise the strong layer wins', () => {
  const strong = layer(`(startTimeCode = 2; endTimeCode = 3; framesPerSecond = 24)
    over "A" (kind = "group"; customData = { int a = 1 }; prepend references = </X>) {
      int n = 1
      int n.timeSamples = { 2: 20, 3: 30 }
      variantSet "v" = { "one" {} }
    }`);
  const weak = layer(`(startTimeCode = 1; endTimeCode = 2; framesPerSecond = 30)
    def Xform "A" (kind = "assembly"; customData = { int a = 2; int b = 2 }; add references = </Y>) {
      int n = 2
      int n.timeSamples = { 1: -1, 2: -2 }
      variantSet "v" = { "two" {} }
      def "B" {}
    }`);
  const warnings = [];
  stitchLayers(strong, weak, { onWarning: (message) => warnings.push(message) });
  const expected = layer(`(startTimeCode = 1; endTimeCode = 3; framesPerSecond = 24)
    def Xform "A" (kind = "group"; customData = { int a = 1; int b = 2 }; prepend references = </X>; append references = </Y>) {
      int n = 1
      int n.timeSamples = { 1: -1, 2: 20, 3: 30 }
      variantSet "v" = { "one" {} "two" {} }
      def "B" {}
    }`);
  expect(writeUsda(strong)).toBe(writeUsda(expected));
  expect(warnings).toEqual([expect.stringContaining('Mismatched framesPerSecond')]);
});

test('joining reads no sample, so that layers larger than memory can be stitched', () => {
  const read = [];
  const [strong, weak] = [
    [2, 3],
    [1, 2],
  ].map((times, part) => {
    const result = layer('def "A" { int n = 0\n}');
    const load = (index) => read.push(times[index]) && 10 * part + times[index];
    result
      .getPrimAtPath('/A')
      .attribute('n')
      .setField('timeSamples', TimeSamples.unkept(Float64Array.from(times), load));
    return result;
  });
  stitchLayers(strong, weak);
  expect(read).toEqual([]);
  expect([...strong.getPrimAtPath('/A').attribute('n').timeSamples]).toEqual([
    [1, 11],
    [2, 2],
    [3, 3],
  ]);
});

test('thousands of layers can be stitched one call at a time', () => {
  const frame = (time) => layer(`def "A" { int n.timeSamples = { ${time % 2}: ${time} }\n}`);
  const [strong, weak] = [frame(0), frame(1)];
  for (let count = 0; count < 10_000; count++) stitchLayers(strong, weak);
  expect(strong.getPrimAtPath('/A').attribute('n').timeSamples.get(0)).toBe(0);
});
