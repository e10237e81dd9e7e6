// Nodes that turn an artist's parameters into those of a BSDF.
import { mix, vec2 } from 'three/tsl';
import type { Float, Vec2 } from '../gpu/nodes.ts';
import { polynomial } from './color-nodes.ts';
import { EPSILON, pick } from './operations.ts';
import type { Patterns } from './pattern.ts';

/** The widths of a microfacet distribution, along the tangent and across it. */
export function anisotropicWidths(roughness: Float, anisotropy: Float): Vec2 {
  const width = roughness.pow2().clamp(EPSILON, 1);
  const aspect = anisotropy.clamp(0, 0.98).oneMinus().sqrt();
  return vec2(width.div(aspect).min(1), width.mul(aspect));
}

export const PARAMETER_PATTERNS: Patterns = {
  roughness_anisotropy: (ports) => anisotropicWidths(ports.float('roughness'), ports.float('anisotropy')),
  glossiness_anisotropy: (ports) => anisotropicWidths(ports.float('glossiness').oneMinus(), ports.float('anisotropy')),
  roughness_dual(ports) {
    const { x, y } = ports.vec2('roughness');
    return vec2(x, pick(y.lessThan(0), x, y).x)
      .pow2()
      .clamp(EPSILON, 1);
  },
  open_pbr_anisotropy(ports) {
    const ratio = ports.float('anisotropy').oneMinus();
    return vec2(1, ratio).normalize().mul(ports.float('roughness').pow2().mul(Math.SQRT2));
  },
  /** After Gulbrandsen (2014). */
  artistic_ior(ports) {
    const reflectivity = ports.vec3('reflectivity').clamp(0, 0.99);
    const root = reflectivity.sqrt();
    const [highest, lowest] = [root.add(1).div(root.oneMinus()), reflectivity.oneMinus().div(reflectivity.add(1))];
    const ior = highest.add(lowest.sub(highest).mul(ports.vec3('edge_color')));
    const square = ior.add(1).pow2().mul(reflectivity).sub(ior.sub(1).pow2()).div(reflectivity.oneMinus());
    return [ior, square.max(0).sqrt()];
  },
  deon_hair_absorption_from_melanin(ports) {
    const melanin = ports.float('melanin_concentration').oneMinus().max(1e-4).log();
    const pigments = mix(
      ports.vec3('eumelanin_color').log(),
      ports.vec3('pheomelanin_color').log(),
      ports.float('melanin_redness'),
    );
    return pigments.mul(melanin).max(0);
  },
  // These two are the fits of Chiang and others (2016).
  chiang_hair_absorption_from_color: (ports) =>
    ports
      .vec3('color')
      .clamp(0.001, 1)
      .log()
      .div(polynomial(ports.float('azimuthal_roughness'), [5.969, -0.215, 2.532, -10.73, 5.574, 0.245]))
      .pow2(),
  chiang_hair_roughness(ports) {
    const [along, around] = [ports.float('longitudinal').clamp(0.001, 1), ports.float('azimuthal').clamp(0.001, 1)];
    const deviation = polynomial(along, [0, 0.726, 0.812]).add(along.pow(20).mul(3.7));
    const spread = polynomial(around, [0, 0.265, 1.194]).add(around.pow(22).mul(5.372));
    const deviations = [deviation, deviation.mul(ports.float('scale_TT')), deviation.mul(ports.float('scale_TRT'))];
    return deviations.map((each) => vec2(each.pow2(), spread));
  },
};
