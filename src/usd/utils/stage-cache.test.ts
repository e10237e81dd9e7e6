import { expect, test } from 'vitest';
import { stageFrom } from '../stage/testing/stage-from.ts';
import { StageCache } from './stage-cache.ts';

test('a stage is found by its root layer and the session layer of its variant selections', () => {
  const cache = new StageCache();
  const sessionLayer = cache.getSessionLayerForVariantSelections('Car', [
    ['paint', 'red'],
    ['lod', 'low'],
  ]);
  const stage = stageFrom(
    'def "Car" (variantSets = "paint") { variantSet "paint" = { "red" { int n = 1\n} }\n}',
    {},
    { sessionLayer },
  );
  cache.insert(stage);
  expect(stage.getAttributeAtPath('/Car.n').get()).toBe(1);
  const find = (...selections) =>
    cache.findOneMatching(stage.rootLayer.identifier, cache.getSessionLayerForVariantSelections('Car', selections));
  expect(find(['lod', 'low'], ['paint', 'red'])).toBe(stage);
  expect(find(['paint', 'blue'])).toBeUndefined();
  expect([cache.erase(stage), cache.size]).toEqual([true, 0]);
});

test('the shared cache keeps what is put into it', () => {
  const stage = stageFrom('');
  StageCache.get().insert(stage);
  expect([...StageCache.get()]).toEqual([stage]);
});
