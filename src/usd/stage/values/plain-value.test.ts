import { describe, expect, it } from 'vitest';
import { readLayer, writeUsdc } from '../../formats/index.ts';
import { stageFrom } from '../testing/stage-from.ts';
import { usda } from '../testing/usda.ts';

const asText = (body) => `#usda 1.0\ndef "A" {\n${usda(body)}\n}`;
const asCrate = (body) => writeUsdc(readLayer(asText(body)));

describe.each([asText, asCrate])('plain values, with layers %o', (save) => {
  const primOf = (strong, weak) =>
    stageFrom('(\nsubLayers = [@strong.usd@, @weak.usd@ (offset = 5)]\n)', {
      'strong.usd': save(strong),
      'weak.usd': save(weak),
    }).getPrimAtPath('/A');

  it.each([
    ['int x = 1', 'int x.timeSamples = {0: 2}', 1],
    ['', 'token[] x = ["a"]', ['a']],
    ['', 'float[] x = [2]', Float32Array.of(2)],
  ])('are those that resolving gives: %j over %j', (strong, weak, value) => {
    const prim = primOf(strong, weak);
    expect(prim.getPlainValue('x')).toEqual(value);
    expect(prim.getAttribute('x').get(0)).toEqual(value);
  });

  it.each([
    ['int x = 1|int x.timeSamples = {0: 2}', ''],
    ['int x = None', 'int x = 1'],
    ['int x', 'int x = 1'],
    ['int[] x = edit [append 2]', 'int[] x = [1]'],
    ['', 'timecode x = 1'],
    ['', 'asset x = @a.png@'],
    ['rel x', 'int x = 1'],
  ])('leave %j over %j to be resolved in full', (strong, weak) => {
    expect(primOf(strong, weak).getPlainValue('x')).toBeUndefined();
  });

  it('follow an edit', () => {
    const prim = primOf('int x = 1', '');
    const [{ spec }] = prim.getPrimStack();
    spec.attribute('x').setField('default', 2);
    spec.ensureAttribute('y', 'int').setField('default', 3);
    expect([prim.getPlainValue('x'), prim.getPlainValue('y'), prim.getAuthoredPropertyNames()]).toEqual([
      2,
      3,
      ['x', 'y'],
    ]);
  });
});
