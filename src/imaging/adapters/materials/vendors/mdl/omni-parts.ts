// What Omniverse's materials have in common.
import type { TextureAsset } from '../../../../records/scene-material.ts';
import { isLink, type Link, type NetworkBuilder, outputOf, type Term } from '../building/network-builder.ts';
import type { ShaderInputs } from '../building/shader-inputs.ts';
import { place, type Sampler, sample, uvSet } from '../building/textures.ts';

export const MONO_MODES = ['alpha', 'average', 'luminance', 'maximum'] as const;
const MONO_WEIGHTS = { average: [1 / 3, 1 / 3, 1 / 3], luminance: [0.2126, 0.7152, 0.0722] };

/** Each face takes the two axes that it is least turned towards, and reads the right way round from outside. */
export function projectOnCube(graph: NetworkBuilder, space: 'object' | 'world'): Link {
  const axesOf = (vector: Link) => {
    const separated = graph.add('ND_separate3_vector3', { in: vector });
    return ['outx', 'outy', 'outz'].map((output) => outputOf(separated, output));
  };
  const normal = graph.add('ND_normal_vector3', { space });
  const [x, y, z] = axesOf(graph.add('ND_position_vector3', { space }));
  const [signX, signY, signZ] = axesOf(graph.add('ND_sign_vector3', { in: normal }));
  const [sizeX, sizeY, sizeZ] = axesOf(graph.add('ND_absval_vector3', { in: normal }));
  const plane = (sign: Term, s: Term, t: Term) =>
    graph.add('ND_combine2_vector2', { in1: graph.times('float', s, sign), in2: t });
  const larger = (value1: Term, value2: Term, in1: Term, in2: Term) =>
    graph.add('ND_ifgreater_vector2', { value1, value2, in1, in2 });
  const side = larger(sizeX, sizeY, plane(signX, y, z), plane(graph.times('float', signY, -1), x, z));
  return larger(graph.add('ND_max_float', { in1: sizeX, in2: sizeY }), sizeZ, side, plane(signZ, x, y));
}

/** MDL turns the coordinates clockwise, and only then scales and moves them. */
export function placeAsMdl(
  graph: NetworkBuilder,
  st: Link,
  scale: number[],
  degrees: number,
  translation: number[],
): Link {
  const rotation = 0 - degrees;
  if (scale[0] === scale[1]) return place(graph, st, { scale, rotation, translation });
  return place(graph, place(graph, st, { rotation }), { scale, translation });
}

/** The coordinates of OmniPBR and OmniGlass. `prefix` picks those of a second layer, such as `detail_`. */
export function omniSampler(inputs: ShaderInputs, graph: NetworkBuilder, prefix = ''): Sampler {
  const st = inputs.number('project_uvw')
    ? projectOnCube(graph, inputs.number('world_or_object') ? 'world' : 'object')
    : uvSet(graph, inputs.number('uv_space_index'));
  const scale = inputs.numbers(`${prefix}texture_scale`, [1, 1]);
  const translation = inputs.numbers(`${prefix}texture_translate`, [0, 0]);
  return { st: placeAsMdl(graph, st, scale, inputs.number(`${prefix}texture_rotate`), translation) };
}

/** With its default flags, a normal map has green up. */
export const normalStrength = (inputs: ShaderInputs, strength: number) => [
  inputs.number('flip_tangent_u') ? -strength : strength,
  inputs.number('flip_tangent_v', 1) ? strength : -strength,
];

/** An image as one number. */
export function sampleMono(
  graph: NetworkBuilder,
  file: TextureAsset,
  sampler: Sampler,
  mode: (typeof MONO_MODES)[number],
  fallback: number,
): Link {
  const texel = sample(graph, file, sampler, { output: 'rgb', fallback, isColor: false });
  if (mode === 'alpha') return outputOf(texel, 'a');
  if (mode !== 'maximum') return graph.add('ND_dotproduct_vector3', { in1: texel, in2: MONO_WEIGHTS[mode] });
  return [...'rgb']
    .map((channel) => outputOf(texel, channel))
    .reduce((in1, in2) => graph.add('ND_max_float', { in1, in2 }));
}

/** Opaque from the threshold up and absent below it, unless that is 0. */
export function cutOut(graph: NetworkBuilder, opacity: Term, threshold: number): Term {
  if (threshold <= 0) return opacity;
  if (typeof opacity === 'number') return Number(opacity >= threshold);
  return graph.add('ND_ifgreatereq_float', { value1: opacity, value2: threshold, in1: 1, in2: 0 });
}

/** Omniverse's intensities run to thousands under an exposure of its own, so a glow stops at full brightness, and keeps its hue. */
export const limitGlow = (color: number[], intensity: number) =>
  Math.max(0, Math.min(intensity, 1 / Math.max(...color, 1e-6)));

/** Says which of these inputs are in use, since they are not drawn. */
export function noteIgnored(inputs: ShaderInputs, graph: NetworkBuilder, names: string[]): void {
  const used = names.filter((name) => isLink(inputs.all[name]) || inputs.number(name) || inputs.image(name));
  if (used.length > 0) graph.caveats.add(`These MDL inputs are ignored: ${used.join(', ')}.`);
}
