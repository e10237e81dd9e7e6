import { float, luminance, mix, vec3 } from 'three/tsl';
import type { ShaderNode } from '../../../imaging/index.ts';
import type { Vec3 } from '../gpu/nodes.ts';
import { isUsed, type NodeDefinition, type NodeInputs, textInput } from '../shading/node-library.ts';
import type { Surface } from '../shading/surface.ts';
import {
  addClosures,
  closureAt,
  conductorReflectance,
  emptyClosure,
  layerClosures,
  mixClosures,
  outputsOf,
  reflectanceOf,
  scaleClosure,
  viewCosineOf,
} from './closures.ts';
import { normalAt, tangentAt } from './frames.ts';
import { underThinFilm } from './thin-film.ts';

const WHITE = [1, 1, 1];
const GREY = [0.18, 0.18, 0.18];

function featuresOf(node: ShaderNode) {
  const [mode = 'R', roughness] = [textInput(node, 'scatter_mode'), node.values.get('roughness')];
  return {
    reflects: mode !== 'T',
    transmits: mode !== 'R',
    hasFilm: isUsed(node, 'thinfilm_thickness'),
    isStretched: node.connections.has('roughness') || (Array.isArray(roughness) && roughness[0] !== roughness[1]),
  };
}

type Features = ReturnType<typeof featuresOf>;
type Build = (inputs: NodeInputs, features: Features) => Surface;

/** A BSDF that is `lobes`, with the `normal` and `weight` inputs that all of them have. */
const bsdf =
  (lobes: (...given: Parameters<Build>) => Partial<Surface>): Build =>
  (inputs, features) =>
    scaleClosure(
      { ...emptyClosure(inputs.point), normal: normalAt(inputs, 'normal'), ...lobes(inputs, features) },
      vec3(inputs.float('weight', 1)),
    );

/** Its `roughness` is GGX's alpha, along the tangent and across it. */
function microfacets(
  inputs: NodeInputs,
  { reflects, hasFilm, isStretched }: Features,
  f0: Vec3,
  f90: Vec3,
): Partial<Surface> {
  const { x: along, y: across } = inputs.vec2('roughness', [0.05, 0.05]).clamp(1e-4, 1);
  const roughness = along.mul(across).pow(0.25);
  if (!reflects) return { roughness };
  const cosine = viewCosineOf(inputs.point, normalAt(inputs, 'normal'));
  return {
    f0: hasFilm
      ? underThinFilm(f0, inputs.float('thinfilm_thickness', 0), inputs.float('thinfilm_ior', 1.5), cosine)
      : f0,
    f90,
    roughness,
    anisotropy: isStretched ? { tangent: tangentAt(inputs, 'tangent'), stretch: along.div(across) } : undefined,
    isGlossy: true,
  };
}

const diffuse = (fallback: readonly number[]) => bsdf((inputs) => ({ diffuseColor: inputs.vec3('color', fallback) }));

const dielectric = bsdf((inputs, features) => {
  const [color, ior] = [inputs.vec3('tint', WHITE), inputs.float('ior', 1.5)];
  const transmission = features.transmits ? { weight: float(1), color, ior } : undefined;
  return { ...microfacets(inputs, features, color.mul(reflectanceOf(ior)), color), transmission };
});

const conductor = bsdf((inputs, features) => {
  const f0 = conductorReflectance(
    inputs.vec3('ior', [0.183, 0.421, 1.373]),
    inputs.vec3('extinction', [3.424, 2.346, 1.77]),
  );
  return microfacets(inputs, features, f0, vec3(1));
});

const schlick = bsdf((inputs, features) => {
  const f0 = inputs.vec3('color0', WHITE);
  const amplitude = luminance(f0).clamp(0.01, 0.99).sqrt();
  const ior = amplitude.add(1).div(amplitude.oneMinus());
  const transmission = features.transmits ? { weight: float(1), color: vec3(1), ior } : undefined;
  return { ...microfacets(inputs, features, f0, inputs.vec3('color90', WHITE)), transmission };
});

/** The light that passes through a fibre is drawn as diffuse, in the colour that is left of it. */
const hair = bsdf((inputs) => ({
  diffuseColor: inputs
    .vec3('absorption_coefficient', [0, 0, 0])
    .max(0)
    .sqrt()
    .mul(-4)
    .exp()
    .mul(inputs.vec3('tint_TT', WHITE)),
  f0: inputs.vec3('tint_R', WHITE).mul(reflectanceOf(inputs.float('ior', 1.55))),
  f90: inputs.vec3('tint_R', WHITE),
  roughness: inputs.vec2('roughness_R', [0.1, 0.1]).x.saturate().sqrt(),
  isGlossy: true,
}));

const glow: Build = (inputs) => ({ ...emptyClosure(inputs.point), emission: inputs.vec3('color', WHITE) });

const conicalGlow: Build = (inputs, features) => {
  const angle = viewCosineOf(inputs.point, normalAt(inputs, 'normal')).acos().degrees();
  const inner = inputs.float('inner_angle', 60);
  const outside = angle.smoothstep(inner, inputs.float('outer_angle', 0).max(inner.add(1e-3)));
  return scaleClosure(glow(inputs, features), vec3(outside.oneMinus()));
};

const schlickGlow: Build = (inputs) => {
  const grazing = viewCosineOf(inputs.point, inputs.point.normal).oneMinus().max(1e-6).pow(inputs.float('exponent', 5));
  return scaleClosure(
    closureAt(inputs, 'base'),
    mix(inputs.vec3('color0', WHITE), inputs.vec3('color90', WHITE), grazing),
  );
};

/** A surface has no inside here, so what fills it adds nothing. */
const volume: Build = ({ point }) => emptyClosure(point);
const mixed: Build = (inputs) =>
  mixClosures(closureAt(inputs, 'bg'), closureAt(inputs, 'fg'), inputs.float('mix', 0).saturate());
const added: Build = (inputs) => addClosures(closureAt(inputs, 'in1'), closureAt(inputs, 'in2'));
const scaled: Build = (inputs) => scaleClosure(closureAt(inputs, 'in1'), inputs.vec3('in2', WHITE));

const BUILDS: [id: string, build: Build][] = [
  ...Object.entries({
    oren_nayar_diffuse_bsdf: diffuse(GREY),
    burley_diffuse_bsdf: diffuse(GREY),
    subsurface_bsdf: diffuse(GREY),
    translucent_bsdf: diffuse(WHITE),
    dielectric_bsdf: dielectric,
    conductor_bsdf: conductor,
    generalized_schlick_bsdf: schlick,
    sheen_bsdf: bsdf((inputs) => ({
      sheen: { color: inputs.vec3('color', WHITE), roughness: inputs.float('roughness', 0.3) },
    })),
    chiang_hair_bsdf: hair,
    uniform_edf: glow,
    measured_edf: glow,
    conical_edf: conicalGlow,
    generalized_schlick_edf: schlickGlow,
    absorption_vdf: volume,
    anisotropic_vdf: volume,
    layer_bsdf: (inputs) => layerClosures(closureAt(inputs, 'top'), closureAt(inputs, 'base'), inputs.point),
    layer_vdf: (inputs) => closureAt(inputs, 'top'),
  } satisfies Record<string, Build>),
  ...['bsdf', 'edf', 'vdf'].flatMap((type): [string, Build][] => [
    [`mix_${type}`, mixed],
    [`add_${type}`, added],
    [`multiply_${type}C`, scaled],
    [`multiply_${type}F`, scaled],
  ]),
];

/** The nodes that make and combine BSDFs, EDFs and VDFs, by their ids. */
export const BSDF_NODES = BUILDS.map(([id, build]): [string, NodeDefinition<Features>] => [
  `ND_${id}`,
  {
    variant: featuresOf,
    transparency: (node) => (featuresOf(node).transmits ? 'translucent' : 'opaque'),
    build: (inputs, features) => outputsOf(build(inputs, features)),
  },
]);
