import { expect, test } from 'vitest';
import { writeUsda } from '../../usd/formats/index.ts';
import { computeVisibility } from '../../usd/schema/index.ts';
import { stageFrom } from '../../usd/stage/testing/stage-from.ts';
import { LayerTexts } from '../layers/layer-texts.ts';
import { StageEdits } from './index.ts';

const SCENE = `
def Xform "A" {
    token visibility = "invisible"
    def Cube "B" {
        double size.timeSamples = { 0: 1, 10: 3 }
        double lift.spline = { 0: 0; post linear, 10: 5, }
    }
    def "Untyped" {
        def Cube "C" {}
    }
}
def Xform "Shared" (instanceable = true; references = </A>) {}
`;

function open() {
  const stage = stageFrom(SCENE);
  return { stage, edits: new StageEdits(stage, new LayerTexts([])) };
}

test('showing a prim under a hidden ancestor shows nothing else', async () => {
  const { stage, edits } = open();
  await edits.apply({ kind: 'visibility', action: 'show', paths: ['/A/B'], time: 0 });
  const visibility = (path) => computeVisibility(stage.getPrimAtPath(path), 0);
  expect(['/A/B', '/A/Untyped/C'].map(visibility)).toEqual(['inherited', 'invisible']);
  await edits.apply({ kind: 'visibility', action: 'reset', paths: [], time: 0 });
  expect(stage.sessionLayer.rootPrims).toEqual([]);
});

test.each([
  ['size', [1, 9, 3]],
  ['lift', [0, 9, 5]],
])('a new key on %s keeps the others', async (attribute, values) => {
  const { stage, edits } = open();
  await edits.apply({ kind: 'value', path: '/A/B', attribute, text: '9', time: 5 });
  expect([0, 5, 10].map((time) => stage.getAttributeAtPath(`/A/B.${attribute}`).get(time))).toEqual(values);
});

test('undo takes back each kind of edit exactly', async () => {
  const { stage, edits } = open();
  const state = () => [writeUsda(stage.sessionLayer), writeUsda(stage.rootLayer), stage.interpolation];
  const states = [];
  for (const edit of [
    { kind: 'value', path: '/A/B', attribute: 'size', text: '4' },
    { kind: 'drawMode', paths: ['/A'], mode: 'cards' },
    { kind: 'active', paths: ['/A', '/A/B'], active: false },
    { kind: 'interpolation', interpolation: 'held' },
    {
      kind: 'layerText',
      layer: stage.rootLayer.identifier,
      text: '#usda 1.0\ndef "Shared" {}\ndef "New" {}\ndef "A" {}',
    },
  ]) {
    states.push({ before: state(), ...(await edits.apply(edit)) });
    expect(state()).not.toEqual(states.at(-1).before);
  }
  expect(stage.rootLayer.rootPrims.map(({ name }) => name)).toEqual(['Shared', 'New', 'A']);
  for (const { before, inverse } of states.reverse()) {
    await edits.apply(inverse);
    expect(state()).toEqual(before);
  }
});

test('a text edit changes only what differs', async () => {
  const stage = stageFrom(SCENE.replace(/double lift.*/, 'double lift = 1'));
  const edits = new StageEdits(stage, new LayerTexts([]));
  const changes = [];
  stage.onChange(({ resynced, changedProperties }) => changes.push(...resynced, ...changedProperties));
  const text = writeUsda(stage.rootLayer).replace('10: 3', '10: 4');
  await edits.apply({ kind: 'layerText', layer: stage.rootLayer.identifier, text });
  expect(changes.map(String).filter((path) => !path.endsWith('/B.size'))).toEqual([]);
  expect(stage.getAttributeAtPath('/A/B.size').get(10)).toBe(4);
});

test.each([
  [{ kind: 'value', path: '/A/B', attribute: 'size', text: '"big"' }, 'size needs a value of type double'],
  [{ kind: 'active', paths: ['/A', '/Gone'], active: false }, 'There is no prim at /Gone'],
  [{ kind: 'visibility', action: 'hide', paths: ['/Shared/B'], time: 0 }, 'shared by instances'],
  [{ kind: 'layerText', layer: '~session~', text: '#usda 1.0\n\ndef {' }, ':3:'],
])('a bad edit is refused and changes nothing: %o', async (edit, message) => {
  const { stage, edits } = open();
  await expect(edits.apply(edit)).rejects.toThrow(message);
  expect(stage.sessionLayer.rootPrims).toEqual([]);
});
