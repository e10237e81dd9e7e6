// Nodes that turn the inputs of one shading model into those of another.
import { dot, float, mix, vec3 } from 'three/tsl';
import type { Node } from 'three/webgpu';
import type { Float, Vec3 } from '../gpu/nodes.ts';
import { defaultLuminance } from './color-nodes.ts';
import { pick, powerOfMagnitude } from './operations.ts';
import { anisotropicWidths } from './parameter-nodes.ts';
import type { Compute, Patterns } from './pattern.ts';
import type { Ports } from './ports.ts';

/** Standard Surface's inputs, with those of OpenPBR that mean the same. */
const SAME_IN_OPEN_PBR = Object.entries({
  base: 'base_weight',
  diffuse_roughness: 'base_diffuse_roughness',
  metalness: 'base_metalness',
  specular: 'specular_weight',
  specular_IOR: 'specular_ior',
  specular_anisotropy: 'specular_roughness_anisotropy',
  transmission: 'transmission_weight',
  transmission_dispersion: 'transmission_dispersion_scale',
  subsurface: 'subsurface_weight',
  subsurface_scale: 'subsurface_radius',
  subsurface_radius: 'subsurface_radius_scale',
  subsurface_anisotropy: 'subsurface_scatter_anisotropy',
  sheen: 'fuzz_weight',
  sheen_color: 'fuzz_color',
  coat: 'coat_weight',
  coat_anisotropy: 'coat_roughness_anisotropy',
  coat_IOR: 'coat_ior',
  coat_affect_roughness: 'coat_darkening',
  thin_film_IOR: 'thin_film_ior',
  emission: 'emission_luminance',
  opacity: 'geometry_opacity',
  thin_walled: 'geometry_thin_walled',
});

/** Each output is computed, or else passes on the input that `sources` names for it, or else that of its own name. */
const translation =
  (sources: Record<string, string>, compute: (ports: Ports) => Record<string, Node>): Compute =>
  (ports) => {
    const computed = compute(ports);
    const names = Object.keys(ports.definition.outputs).map((output) => output.replace(/_out$/, ''));
    return names.map((name) => computed[name] ?? ports.get(sources[name] ?? name));
  };

const meanOf = (color: Vec3): Float => dot(color, vec3(1 / 3));
const isPositive = (ports: Ports, name: string) => ports.float(name).greaterThan(0);
const coatTint = (ports: Ports) => mix(vec3(1), ports.vec3('coat_color'), ports.float('coat'));
const baseColor = (ports: Ports) => ports.vec3('base_color').mul(ports.float('base'));
const meanCoat = (ports: Ports) => meanOf(ports.vec3('coat_color')).mul(ports.float('coat'));

function toGltf(ports: Ports): Record<string, Node> {
  const isCoatBlack = meanOf(ports.vec3('coat_color')).equal(0);
  const hasDepth = isPositive(ports, 'transmission_depth');
  const opaque = baseColor(ports).mul(pick(isCoatBlack, 1, coatTint(ports)).rgb);
  const { x: long, y: short } = anisotropicWidths(
    ports.float('specular_roughness'),
    ports.float('specular_anisotropy'),
  );
  const [abbe, alpha] = [ports.float('transmission_dispersion'), defaultLuminance(ports.vec3('opacity'))];
  const tint = ports.vec3('transmission_color');
  return {
    base_color: mix(opaque, pick(hasDepth, 1, tint).rgb, ports.float('transmission').pow2()),
    roughness: short.sqrt(),
    anisotropy_strength: pick(short.lessThan(1), long.sub(short).div(short.oneMinus()).sqrt(), 0),
    anisotropy_rotation: ports.float('specular_rotation').mul(-2 * Math.PI),
    thickness: ports.float('thin_walled').oneMinus(),
    attenuation_color: pick(hasDepth.and(isPositive(ports, 'transmission')), tint, 1),
    sheen_color: ports.vec3('sheen_color').mul(ports.float('sheen')),
    sheen_roughness: pick(isPositive(ports, 'sheen'), ports.float('sheen_roughness').sqrt(), 0),
    clearcoat: pick(isCoatBlack, ports.float('coat'), meanCoat(ports)),
    iridescence: float(isPositive(ports, 'thin_film_thickness')),
    iridescence_ior: pick(isPositive(ports, 'thin_film_thickness'), ports.float('thin_film_IOR'), 1.3),
    dispersion: pick(abbe.equal(0), 0, float(20).div(abbe)),
    alpha,
    alpha_mode: pick(alpha.greaterThan(1 - 1e-6), 0, 2),
  };
}

function fromOpenPbr(ports: Ports): Record<string, Node> {
  const ior = ports.float('coat_ior');
  const escaping = ior.sub(1).div(ior.add(1)).pow2().oneMinus().div(ior.pow2());
  const [base, subsurface] = [ports.vec3('base_color'), ports.vec3('subsurface_color')];
  const dielectric = mix(base, subsurface, ports.float('subsurface_weight'));
  const albedo = mix(dielectric, base.mul(ports.float('specular_weight')), ports.float('base_metalness'));
  // Light that the coat turns back meets the base again and again.
  const darkened = vec3(escaping).div(albedo.mul(escaping.oneMinus()).oneMinus());
  const darkening = mix(vec3(1), darkened, ports.float('coat_weight').mul(ports.float('coat_darkening')));
  return {
    base_color: base.mul(darkening),
    subsurface_color: subsurface.mul(darkening),
    specular_roughness: mix(
      ports.float('specular_roughness'),
      ports.float('coat_roughness'),
      ports.float('coat_weight'),
    ),
    sheen_roughness: powerOfMagnitude(ports.float('fuzz_roughness'), float(2.5)),
    coat_affect_roughness: float(1),
    thin_film_thickness: pick(isPositive(ports, 'thin_film_weight'), ports.float('thin_film_thickness').mul(1000), 0),
  };
}

export const TRANSLATION_PATTERNS: Patterns = {
  standard_surface_to_UsdPreviewSurface: translation(
    {
      metallic: 'metalness',
      roughness: 'specular_roughness',
      ior: 'specular_IOR',
      clearcoatRoughness: 'coat_roughness',
    },
    (ports) => ({
      diffuseColor: mix(baseColor(ports), ports.vec3('subsurface_color'), ports.float('subsurface')).mul(
        coatTint(ports),
      ),
      emissiveColor: ports.vec3('emission_color').mul(ports.float('emission')).mul(coatTint(ports)),
      clearcoat: meanCoat(ports),
      opacity: meanOf(ports.vec3('opacity')),
      normal: ports.vec3('normal').mul(2).sub(1),
    }),
  ),
  standard_surface_to_gltf_pbr: translation(
    {
      metallic: 'metalness',
      ior: 'specular_IOR',
      attenuation_distance: 'transmission_depth',
      clearcoat_roughness: 'coat_roughness',
      iridescence_thickness: 'thin_film_thickness',
      emissive: 'emission_color',
      emissive_strength: 'emission',
    },
    toGltf,
  ),
  standard_surface_to_open_pbr_surface: translation(
    Object.fromEntries(SAME_IN_OPEN_PBR.map(([standard, open]) => [open, standard])),
    (ports) => ({
      base_color: ports.vec3('base_color').mul(coatTint(ports)),
      specular_weight: pick(isPositive(ports, 'metalness'), 1, ports.float('specular')),
      specular_color: pick(meanOf(ports.vec3('specular_color')).equal(0), 1, ports.vec3('specular_color')),
      fuzz_roughness: powerOfMagnitude(ports.float('sheen_roughness'), float(0.4)),
      coat_weight: pick(isPositive(ports, 'metalness'), 0, ports.float('coat')),
      thin_film_weight: float(isPositive(ports, 'thin_film_thickness')),
      thin_film_thickness: ports.float('thin_film_thickness').div(1000),
    }),
  ),
  open_pbr_surface_to_standard_surface: translation(Object.fromEntries(SAME_IN_OPEN_PBR), fromOpenPbr),
};
