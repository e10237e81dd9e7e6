import { expect, it, vi } from 'vitest';
import { Stage } from '../usd/stage/index.ts';
import { stageFrom } from '../usd/stage/testing/stage-from.ts';
import { findSounds } from './sounds.ts';

const speaker = (type) => `def ${type} "Bell" {\nuniform asset filePath = @bell.wav@\n}`;
const open = (text, files) => {
  const { rootLayer, resolver } = stageFrom(text, files);
  return Stage.open(rootLayer, { resolver });
};

it('finds a sound in a variant of an instanced asset', async () => {
  const asset = `def "Tower" (variantSets = "era"\nvariants = { string era = "old" }) {
    variantSet "era" = { "old" {\n${speaker('SpatialAudio')}\n} }\n}`;
  const stage = await open('def "A" (references = @asset.usda@</Tower>\ninstanceable = true) {}', {
    'asset.usda': asset,
  });
  expect(findSounds(stage).map(({ path }) => path)).toEqual(['/A/Bell']);
});

it('finds a sound whose type falls back to SpatialAudio', async () => {
  const stage = await open(`(fallbackPrimTypes = { token[] Chime = ["SpatialAudio"] })\n${speaker('Chime')}`);
  expect(findSounds(stage).map(({ path }) => path)).toEqual(['/Bell']);
});

it('does not walk a stage whose layers have no sound', async () => {
  const stage = await open(speaker('Xform'));
  const walks = vi.spyOn(stage.pseudoRoot, 'traverse');
  expect(findSounds(stage)).toEqual([]);
  expect(walks).not.toHaveBeenCalled();
});
