import { expect, test } from 'vitest';
import { copyLayer, Layer, LayerOffset } from '../index.ts';

test('listeners hear each edit until they leave', () => {
  const layer = Layer.createAnonymous();
  const heard = [];
  const leave = layer.subscribe(({ kind, spec, field, oldValue }) =>
    heard.push([kind, spec.path, field, oldValue].join(' ').trim()),
  );
  const attribute = layer.ensurePrim('/A{v=x}').ensureAttribute('a', 'int');
  attribute.setField('default', 1);
  attribute.setField('default', 2);
  layer.pseudoRoot.removeChild('A');
  leave();
  layer.ensurePrim('/B');
  expect(heard).toEqual([
    'added /A',
    'added /A{v=}',
    'added /A{v=x}',
    'added /A{v=x}.a',
    'field /A{v=x}.a default',
    'field /A{v=x}.a default 1',
    'removed /A',
  ]);
});

test('children are found by name however many there are', () => {
  const { pseudoRoot } = Layer.createAnonymous();
  for (let at = 0; at < 40; at++) pseudoRoot.ensureChild(`P${at}`);
  pseudoRoot.removeChild('P20');
  expect([pseudoRoot.child('P39').name, pseudoRoot.child('P20'), pseudoRoot.children.length]).toEqual([
    'P39',
    undefined,
    39,
  ]);
});

test('a copy replaces what was there, and is edited apart from its source', () => {
  const [source, copy] = [Layer.createAnonymous(), Layer.createAnonymous()];
  source.subLayers = [{ assetPath: 'a.usda', layerOffset: new LayerOffset(2) }];
  source.ensurePrim('/A{v=x}B').ensureAttribute('a', 'int').setTimeSample(2, 20);
  copy.ensurePrim('/Old');
  copyLayer(source, copy);
  copy.getPropertyAtPath('/A{v=x}B.a').setTimeSample(1, 10);
  expect([copy.subLayers, copy.getPrimAtPath('/Old')]).toEqual([source.subLayers, undefined]);
  expect([source, copy].map((layer) => [...layer.getPropertyAtPath('/A{v=x}B.a').timeSamples].join(' '))).toEqual([
    '2,20',
    '1,10 2,20',
  ]);
});

test('offsets compose and invert', () => {
  const offset = new LayerOffset(10, 2).compose(new LayerOffset(1, 3));
  expect([offset.apply(1), offset.inverse().compose(offset).isIdentity]).toEqual([18, true]);
});
