import { mix, vec3 } from 'three/tsl';
import type { Float, Vec3 } from '../gpu/nodes.ts';

/** Of red, green and blue, in nanometres. */
const WAVELENGTHS = [610, 550, 455] as const;
/** Each colour spans this share of its wavelength, so the fringes of a thick film fade. */
const BANDWIDTH = 0.06;

/** Reflectance under a film that is `thickness` nanometres thick, by Airy's sum. `cosine` is the view's. */
export function underThinFilm(f0: Vec3, thickness: Float, ior: Float, cosine: Float): Vec3 {
  const amplitude = f0.clamp(0, 0.9999).sqrt();
  const baseIor = amplitude.add(1).div(amplitude.oneMinus());
  const upper = ior.oneMinus().div(ior.add(1));
  const lower = baseIor.negate().add(ior).div(baseIor.add(ior));
  const slant = ior.pow2().sub(cosine.pow2().oneMinus()).max(0).sqrt();
  const phase = vec3(thickness.mul(slant).mul(4 * Math.PI)).div(vec3(...WAVELENGTHS));
  const coherence = phase.mul(BANDWIDTH).pow2().mul(-0.5).exp();
  const both = lower.mul(upper);
  const fringe = both.mul(2).mul(phase.cos()).mul(coherence);
  const reflectance = lower.pow2().add(upper.pow2()).add(fringe).div(both.pow2().add(1).add(fringe));
  return mix(f0, reflectance.saturate(), thickness.saturate());
}
