import { RepeatWrapping, type Texture } from 'three/webgpu';
import type { PrefilteredDome } from '../dome/prefilter.ts';
import { createHalfTexture } from '../gpu/data-textures.ts';
import type { LoadedAsset } from './asset-cache.ts';

/** A {@link PrefilteredDome} as lat-long textures. */
export interface DomeTexture extends LoadedAsset, Pick<PrefilteredDome, 'mirrorLevel' | 'levelsPerRoughness'> {
  radiance: Texture;
  irradiance: Texture;
}

export function createDomeTexture(dome: PrefilteredDome): DomeTexture {
  const radiance = createHalfTexture(dome.levels, RepeatWrapping);
  const irradiance = createHalfTexture([dome.irradiance], RepeatWrapping);
  return {
    radiance,
    irradiance,
    mirrorLevel: dome.mirrorLevel,
    levelsPerRoughness: dome.levelsPerRoughness,
    bytes: [dome.irradiance, ...dome.levels].reduce((sum, { data }) => sum + data.byteLength, 0),
    dispose() {
      radiance.dispose();
      irradiance.dispose();
    },
  };
}
