import { expect, it } from 'vitest';
import { TimeCode } from '../index.ts';
import { stageFrom } from '../testing/stage-from.ts';
import { usda } from '../testing/usda.ts';

const clip = (body) => usda(`def "M" {|def "Part" {|${body}|}|}`);
const files = {
  'c.1.usda': clip('double x.timeSamples = {0: 0, 10: 100}'),
  'c.2.usda': clip(''),
  'c.3.usda': clip('double x.timeSamples = {20: 400}'),
  'manifest.usda': clip('double x = -1'),
  'weak.usda': usda('def "A" {|def "Part" {|double x = 7|}|}'),
};
const THREE = 'asset[] assetPaths = [@c.1.usda@, @c.2.usda@, @c.3.usda@]|double2[] active = [(0, 0), (10, 1), (20, 2)]';
const ONE = 'asset[] assetPaths = [@c.1.usda@]|double2[] active = [(0, 0)]';

function attributeWith(fields, local = '') {
  const clips = `clips = {|dictionary default = {|string primPath = "/M"|${fields}|}|}`;
  const root = `(subLayers = [@weak.usda@])|over "A" (|${clips}|) {|over "Part" {|${local}|}|}`;
  return stageFrom(usda(root), files).getAttributeAtPath('/A/Part.x');
}

it('is weaker than its own layer, and stronger than the next', () => {
  expect([undefined, 5].map((time) => attributeWith(ONE).get(time))).toEqual([7, 50]);
  expect(attributeWith(ONE, 'double x = 1').get(5)).toBe(1);
  expect(
    attributeWith(ONE)
      .getPropertyStack(5)
      .map(({ layer }) => layer.identifier),
  ).toEqual(['/c.1.usda', '/weak.usda']);
});

it('maps time, with jumps', () => {
  const x = attributeWith(`${ONE}|double2[] times = [(0, 0), (5, 10), (5, 0), (25, 10)]`);
  expect([-1, 2.5, TimeCode.preTime(5), 5, 15, 99].map((time) => x.get(time))).toEqual([0, 50, 100, 0, 50, 100]);
  expect(x.getTimeSamples()).toEqual([0, 5 - TimeCode.safeStep(), 5, 25]);
});

it('fills a clip without samples by nothing, by the manifest, or from its neighbours', () => {
  expect(attributeWith(THREE).get(15)).toBeUndefined();
  expect(attributeWith(`${THREE}|asset manifestAssetPath = @manifest.usda@`).get(10)).toBe(-1);
  expect(attributeWith(`${THREE}|bool interpolateMissingClipValues = 1`).get(15)).toBe(300);
});

it('finds the files of a template that exist', () => {
  const range = 'double templateStartTime = 1|double templateEndTime = 9|double templateStride = 2';
  const x = attributeWith(`string templateAssetPath = "./c.#.usda"|${range}`);
  expect([x.getTimeSamples(), x.get(1), x.get(3)]).toEqual([[1, 3], 10, 400]);
});

it('reports a faulty set and a missing clip, and goes on', () => {
  const faulty = attributeWith('asset[] assetPaths = [@c.1.usda@]|double2[] active = [(0, 4)]');
  expect(faulty.get(5)).toBe(7);
  expect(faulty.stage.getDiagnostics()).toMatchObject([{ code: 'invalid-clips', path: '/A' }]);
  const missing = attributeWith('asset[] assetPaths = [@gone.usda@]|double2[] active = [(0, 0)]');
  expect(missing.stage.getDiagnostics()).toMatchObject([{ code: 'unresolved-asset', asset: '/gone.usda' }]);
});
