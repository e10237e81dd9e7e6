import { describe, expect, it } from 'vitest';
import { readLayer, writeUsdc } from '../../formats/index.ts';
import { stageFrom } from '../testing/stage-from.ts';
import { usda } from '../testing/usda.ts';

const asText = (body) => `#usda 1.0\ndef "A" {\n${usda(body)}\n}`;
const asCrate = (body) => writeUsdc(readLayer(asText(body)));

describe.each([asText, asCrate])('values, with layers %o', (save) => {
  const primOf = (strong, weak) =>
    stageFrom('(\nsubLayers = [@strong.usd@, @weak.usd@ (offset = 5)]\n)', {
      'strong.usd': save(strong),
      'weak.usd': save(weak),
    }).getPrimAtPath('/A');

  it.each([
    ['int x = 1', 'int x.timeSamples = {0: 2}', 1],
    ['', 'token[] x = ["a"]', ['a']],
    ['', 'float[] x = [2]', Float32Array.of(2)],
  ])('come from the strongest default: %j over %j', (strong, weak, value) => {
    expect(primOf(strong, weak).getAttribute('x').get(0)).toEqual(value);
  });

  it.each([
    ['int x = 1|int x.timeSamples = {0: 2}', '', 2],
    ['int x = None', 'int x = 1', undefined],
    ['int x', 'double x.timeSamples = {0: 0, 4: 8}', 2],
    ['double x.spline = {4: 0; post linear, 8: 2}', 'double x = 9', 1],
    ['int[] x = edit [append 2]', 'int[] x = [1]', Int32Array.of(1, 2)],
    ['', 'timecode x = 1', 6],
  ])('resolve %j over %j before any spec is asked for', (strong, weak, value) => {
    expect(primOf(strong, weak).getAttribute('x').get(6)).toEqual(value);
  });

  it('tell a relationship from an attribute', () => {
    const prim = primOf('rel x|int y', 'int x = 1|rel y');
    expect([prim.getAttribute('x'), prim.getRelationship('y')]).toEqual([undefined, undefined]);
    expect([prim.getRelationship('x').name, prim.getAttribute('y').name]).toEqual(['x', 'y']);
  });

  it('follow an edit', () => {
    const prim = primOf('int x = 1', '');
    const [{ spec }] = prim.getPrimStack();
    spec.attribute('x').setField('default', 2);
    spec.ensureAttribute('y', 'int').setField('default', 3);
    expect([prim.getAttribute('x').get(), prim.getAttribute('y').get(), prim.getAuthoredPropertyNames()]).toEqual([
      2,
      3,
      ['x', 'y'],
    ]);
  });
});
