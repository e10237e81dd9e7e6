// What every lighting model needs for a surface's sheen and anisotropy. Vectors are in eye space and of unit length.
import { cross, dot, mix, reflect } from 'three/tsl';
import { type Float, unit, type Vec3 } from '../gpu/nodes.ts';
import type { Anisotropy } from './surface.ts';

/** Below this, a sheen is too thin a rim to see. */
const SMOOTHEST_SHEEN = 0.05;

/** The squared sine of the half vector's angle, as a stretched GGX lobe sees it. A cosine is too near 1 for floats. */
export function offPeak(normal: Vec3, half: Vec3, anisotropy?: Anisotropy): Float {
  const sineSquared = cross(normal, half).lengthSq();
  if (!anisotropy) return sineSquared;
  const across = dot(half, unit(cross(normal, anisotropy.tangent))).pow2();
  return sineSquared.sub(across).max(0).div(anisotropy.stretch).add(across.mul(anisotropy.stretch));
}

/** Where to look up a reflection. A stretched lobe is drawn by bending the normal, as if the surface were grooved. */
export function mirrorDirection(normal: Vec3, toEye: Vec3, roughness: Float, anisotropy?: Anisotropy): Vec3 {
  if (!anisotropy) return reflect(toEye.negate(), normal);
  const groove = unit(cross(normal, anisotropy.tangent));
  const bent = unit(toEye.sub(groove.mul(dot(toEye, groove))));
  const strength = anisotropy.stretch.reciprocal().oneMinus().mul(roughness.mul(3).saturate());
  return reflect(toEye.negate(), unit(mix(normal, bent, strength)));
}

/** The sheen of Estevez and Kulla, for a white surface, with Neubelt and Pettineo's visibility. */
export function sheenLobe(roughness: Float, normal: Vec3, toEye: Vec3, toLight: Vec3): Float {
  const sharpness = roughness.clamp(SMOOTHEST_SHEEN, 1).reciprocal();
  const [nDotL, nDotV] = [dot(normal, toLight).max(0), dot(normal, toEye).max(1e-3)];
  const fibres = offPeak(normal, unit(toEye.add(toLight)))
    .max(1e-6)
    .pow(sharpness.div(2))
    .mul(sharpness.add(2));
  return fibres.div(mix(nDotL, 1, nDotV).mul(8 * Math.PI));
}

/** The share of even light that `sheenLobe` reflects. It is a fit to the lobe's integral, within 0.13. */
export function sheenAlbedo(roughness: Float, nDotV: Float): Float {
  const rim = nDotV
    .oneMinus()
    .clamp(1e-4, 1)
    .pow(mix(2.2, 1.8, roughness));
  return rim.mul(mix(1, 0.65, roughness)).add(roughness.mul(nDotV).mul(0.1));
}
