import { expect, it } from 'vitest';
import { writeUsda } from '../formats/index.ts';
import { stageFrom } from '../stage/testing/stage-from.ts';
import { usda } from '../stage/testing/usda.ts';
import { flattenLayerStack } from './flatten-layer-stack.ts';
import { flattenStage } from './flatten-stage.ts';

const oneLine = (layer) => writeUsda(layer).replace('#usda 1.0', '').replace(/\s+/g, ' ').trim();

it('flattens arcs into values, and instances into references to one prototype', () => {
  const root =
    'def "A" (|references = @sub/a.usda@</P> (offset = 5)|instanceable = true|) {}|def "Off" (active = false) {}';
  const asset =
    'def "P" {|double x.timeSamples = {0: 1}|def "Part" {|asset[] maps = [@./t.png@, @lost.png@]|rel self = </P/Part>|}|}';
  expect(oneLine(flattenStage(stageFrom(usda(root), { 'sub/a.usda': usda(asset) }), { sourceComment: false }))).toBe(
    'over "Flattened_Prototype_1" { def "Part" { asset[] maps = [@/sub/t.png@, @lost.png@] rel self = </Flattened_Prototype_1/Part> } } ' +
      'def "A" ( instanceable = true append references = </Flattened_Prototype_1> ) { double x.timeSamples = { 5: 1, } }',
  );
});

it('keeps the last of the samples that a rate of 0 puts on one time', () => {
  const stage = stageFrom(usda('(timeCodesPerSecond = 0|subLayers = [@sub/a.usda@])'), {
    'sub/a.usda': usda('def "A" {|double x.timeSamples = {0: 1, 9: 2}|asset y.timeSamples = {0: @@, 9: @./t.png@}|}'),
  });
  expect(oneLine(flattenStage(stage))).toContain('x.timeSamples = { 0: 2, }');
  expect(oneLine(flattenStage(stage))).toContain('y.timeSamples = { 0: @/sub/t.png@, }');
});

it('flattens a layer stack, keeping arcs and dropping the samples that a default hides', () => {
  const root = '(subLayers = [@sub/a.usda@ (offset = 5)])|over "A" (prepend references = </B>) {|double x = 2|}';
  const sub =
    'def "A" (prepend references = @./b.usda@) {|double x.timeSamples = {0: 1}|timecode y.timeSamples = {0: 1}|}';
  expect(oneLine(flattenLayerStack(stageFrom(usda(root), { 'sub/a.usda': usda(sub) })))).toBe(
    'def "A" ( prepend references = [ </B>, @/sub/b.usda@ (offset = 5) ] ) { double x = 2 timecode y.timeSamples = { 5: 6, } }',
  );
});
