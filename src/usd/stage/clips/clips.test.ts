import { expect, it } from 'vitest';
import { flattenStage } from '../../utils/index.ts';
import { Stage, TimeCode } from '../index.ts';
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

// The numbers below are those of OpenUSD 26.11.
function clipStage(clips, fields, { weak = '', offset = '' } = {}) {
  const names = clips.map((_, at) => `${at}.usda`);
  const set = `string primPath = "/A"|asset[] assetPaths = [${names.map((name) => `@./${name}@`)}]|${fields}`;
  return stageFrom(`(subLayers = [@clips.usda@${offset}, @weak.usda@])`, {
    ...Object.fromEntries(names.map((name, at) => [name, usda(`#usda 1.4|over "A" {|${clips[at]}|}`)])),
    'manifest.usda': usda('over "A" {|double x.spline = {}|int[] ids|}'),
    'clips.usda': usda(`over "A" (clips = {|dictionary default = {|${set}|}|}) {}`),
    'weak.usda': usda(`def "A" {|double x|${weak}|}`),
  });
}
const RAMP = 'double x.spline = { 0: 1; post linear, 10: 11; post linear }';
const FIRST = 'double2[] active = [(0, 0)]';
const BOTH = 'double2[] active = [(0, 0), (10, 1)]';

it.each(['', 'asset manifestAssetPath = @./manifest.usda@'])('takes splines and array edits, with "%s"', (manifest) => {
  const clip = `${RAMP}|int[] ids.timeSamples = { 0: edit [append 9] }`;
  const stage = clipStage([clip], `${FIRST}|${manifest}`, { weak: 'int[] ids = [1, 2, 3]' });
  expect(stage.getAttributeAtPath('/A.x').get(5)).toBe(6);
  expect(stage.getAttributeAtPath('/A.ids').get(5)).toEqual(Int32Array.of(1, 2, 3, 9));
});

it('lets weaker samples show through the edits in a clip', () => {
  const weak = 'int[] ids.timeSamples = { 3: [1], 12: [2] }';
  const stage = clipStage(['int[] ids.timeSamples = { 0: edit [append 9] }'], FIRST, { weak });
  expect([5, 12].map((time) => stage.getAttributeAtPath('/A.ids').get(time).join())).toEqual(['1,9', '2,9']);
});

it('joins the splines of its clips, under the time mapping, into one that flattening keeps', () => {
  const times = 'double2[] times = [(0, 0), (10, 10), (10, 10), (15, 0)]';
  const stage = clipStage([RAMP, RAMP], `${BOTH}|${times}`);
  for (const each of [stage, Stage.openSync(flattenStage(stage))]) {
    expect([-1, 5, 12.5, 20].map((time) => each.getAttributeAtPath('/A.x').get(time))).toEqual([1, 6, 6, 1]);
  }
});

it('has no value in a clip without a spline, unless it is told to bridge the gap', () => {
  const [clips, active] = [[RAMP, '', 'double x.spline = { 0: 21 }'], 'double2[] active = [(0, 0), (10, 1), (20, 2)]'];
  expect(clipStage(clips, active).getAttributeAtPath('/A.x').get(15)).toBeUndefined();
  const bridged = clipStage(clips, `${active}|bool interpolateMissingClipValues = 1`).getAttributeAtPath('/A.x');
  expect([bridged.get(15), bridged.getSpline().eval(15)]).toEqual([16, 16]);
});

it.each([RAMP, 'double x.timeSamples = { 0: 1, 10: 11 }'])('follows the layer offset without times: %s', (clip) => {
  const stage = clipStage([clip], FIRST, { offset: ' (offset = 2; scale = 2)' });
  expect(stage.getAttributeAtPath('/A.x').get(12)).toBe(6);
});

it("arrives at the next clip's first value, where the times do not jump", () => {
  const clips = ['double x.timeSamples = { 0: 0, 10: 100 }', 'double x.timeSamples = { 10: 4 }'];
  expect(clipStage(clips, BOTH).getAttributeAtPath('/A.x').get(TimeCode.preTime(10))).toBe(4);
});

it('reports an entry of another type, which OpenUSD ignores', () => {
  const stage = clipStage([RAMP], `${FIRST}|float2[] times = [(0, 10)]`);
  expect(stage.getAttributeAtPath('/A.x').get(0)).toBe(1);
  expect(stage.getDiagnostics()).toMatchObject([
    { message: expect.stringMatching(/times .* float2\[\], not double2/) },
  ]);
});
