import { RepeatWrapping, type Texture } from 'three/webgpu';
import type { PrefilteredDome } from '../dome/prefilter.ts';
import { createHalfTexture } from '../gpu/data-textures.ts';
import type { LoadedAsset } from './asset-cache.ts';

/** A {@link PrefilteredDome} as a lat-long texture. The irradiance of all domes goes into one more. */
export interface DomeTexture
  extends LoadedAsset,
    Pick<PrefilteredDome, 'mirrorLevel' | 'levelsPerRoughness' | 'irradiance'> {
  radiance: Texture;
}

export function createDomeTexture(dome: PrefilteredDome): DomeTexture {
  const radiance = createHalfTexture(dome.levels, RepeatWrapping);
  return {
    radiance,
    irradiance: dome.irradiance,
    mirrorLevel: dome.mirrorLevel,
    levelsPerRoughness: dome.levelsPerRoughness,
    bytes: [dome.irradiance, ...dome.levels].reduce((sum, { data }) => sum + data.byteLength, 0),
    dispose: () => radiance.dispose(),
  };
}
