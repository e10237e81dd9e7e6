import type { NetworkBuilder, Term, Terms } from '../building/network-builder.ts';
import type { ShaderInputs, Translator } from '../building/shader-inputs.ts';
import { iorOf, previewSurface } from '../building/surfaces.ts';
import { addDetailNormal, type Sampler, sample, sampleNormal, WHITE } from '../building/textures.ts';
import { limitGlow, MONO_MODES, normalStrength, noteIgnored, omniSampler, sampleMono } from './omni-parts.ts';

/** What `specular_level` 1 reflects head on. */
const FULL_REFLECTANCE = 0.08;

type Part = (inputs: ShaderInputs, graph: NetworkBuilder, sampler: Sampler) => Terms;

const packedImage = (inputs: ShaderInputs) =>
  inputs.number('enable_ORM_texture') ? inputs.image('ORM_texture') : undefined;

function albedo(inputs: ShaderInputs, graph: NetworkBuilder, sampler: Sampler): Term {
  const file = inputs.image('diffuse_texture');
  const gray = [0.2, 0.2, 0.2];
  if (!file)
    return graph.times('color3', inputs.term('diffuse_color_constant', gray), inputs.term('diffuse_tint', WHITE));
  const [brightness, add] = [inputs.number('albedo_brightness', 1), inputs.number('albedo_add')];
  const desaturation = inputs.number('albedo_desaturation');
  // The tint comes last, so it can go into the image's own scale only if nothing lies between.
  const tint = desaturation ? WHITE : inputs.numbers('diffuse_tint', WHITE);
  const color = sample(graph, file, sampler, {
    output: 'rgb',
    fallback: inputs.numbers('diffuse_color_constant', gray).map((each) => (each - add) / (brightness || 1)),
    scale: tint.map((each) => each * brightness),
    bias: tint.map((each) => each * add),
  });
  if (!desaturation) return color;
  const faded = graph.mix('color3', color, graph.add('ND_luminance_color3', { in: color }), desaturation);
  return graph.times('color3', faded, inputs.numbers('diffuse_tint', WHITE));
}

const diffuse: Part = (inputs, graph, sampler) => {
  const amount = inputs.number('ao_to_diffuse');
  const file = amount ? (packedImage(inputs) ?? inputs.image('ao_texture')) : undefined;
  const shade = file ? sample(graph, file, sampler, { output: 'r', fallback: 1, scale: amount, bias: 1 - amount }) : 1;
  const coatTint = inputs.number('enable_clearcoat') ? inputs.numbers('clearcoat_tint', WHITE) : WHITE;
  return {
    diffuseColor: graph.times('color3', graph.times('color3', albedo(inputs, graph, sampler), shade), coatTint),
  };
};

const reflection: Part = (inputs, graph, sampler) => {
  const packed = packedImage(inputs);
  const blend = (name: string, otherwise: number, image: string, channel: string) => {
    const file = packed ?? inputs.image(image);
    const influence = inputs.number(`${name}_texture_influence`);
    if (!file || !influence) return inputs.term(`${name}_constant`, otherwise);
    const constant = inputs.number(`${name}_constant`, otherwise);
    // Beside an image the constant is often left at 0, which would make a mirror of what lacks its image.
    const lookup = { fallback: constant || otherwise, scale: influence, bias: constant * (1 - influence) };
    return sample(graph, file, sampler, { ...lookup, output: packed ? channel : 'r' });
  };
  return {
    roughness: blend('reflection_roughness', 0.5, 'reflectionroughness_texture', 'g'),
    metallic: blend('metallic', 0, 'metallic_texture', 'b'),
    ior: iorOf(FULL_REFLECTANCE * inputs.number('specular_level', 0.5)),
  };
};

const emission: Part = (inputs, graph, sampler) => {
  if (!inputs.number('enable_emission')) return {};
  const [colorFile, maskFile] = [inputs.image('emissive_color_texture'), inputs.image('emissive_mask_texture')];
  const color = inputs.numbers('emissive_color', [1, 0.1, 0.1]);
  const strength = limitGlow(colorFile ? WHITE : color, inputs.number('emissive_intensity', 40));
  const glow = color.map((each) => each * strength);
  const mask = (scale: number[]) =>
    maskFile ? sample(graph, maskFile, sampler, { output: 'rgb', fallback: 1, scale }) : scale;
  if (!colorFile) return { emissiveColor: mask(glow) };
  const image = sample(graph, colorFile, sampler, { output: 'rgb', fallback: color, scale: strength });
  return { emissiveColor: graph.times('color3', image, mask(WHITE)) };
};

const opacity: Part = (inputs, graph, sampler) => {
  if (!inputs.number('enable_opacity')) return {};
  const file = inputs.number('enable_opacity_texture') ? inputs.image('opacity_texture') : undefined;
  const mode = inputs.choice('opacity_mode', MONO_MODES, 'average');
  return {
    opacity: file ? sampleMono(graph, file, sampler, mode, 1) : inputs.term('opacity_constant', 1),
    opacityThreshold: inputs.number('opacity_threshold'),
    opacityMode: 'presence',
  };
};

const normal: Part = (inputs, graph, sampler) => {
  const layer = (prefix: string, otherwise: number) => {
    const file = inputs.image(`${prefix}normalmap_texture`);
    const strength = normalStrength(inputs, inputs.number(`${prefix}bump_factor`, otherwise));
    return file && sampleNormal(graph, file, prefix ? omniSampler(inputs, graph, prefix) : sampler, strength);
  };
  const [main, detail] = [layer('', 1), layer('detail_', 0.3)];
  return { normal: main && detail ? addDetailNormal(graph, main, detail) : (main ?? detail) };
};

const coat: Part = (inputs) =>
  inputs.number('enable_clearcoat')
    ? {
        clearcoat: inputs.term('clearcoat_weight', 1),
        clearcoatRoughness: inputs.term('clearcoat_reflection_roughness', 0),
      }
    : {};

/** OmniPBR and its variants, as a preview surface. */
export const omniPbr: Translator = (inputs, graph) => {
  const sampler = omniSampler(inputs, graph);
  noteIgnored(inputs, graph, ['round_edges_radius', 'geometry_normal', 'clearcoat_normalmap_texture']);
  const parts = [diffuse, reflection, emission, opacity, normal, coat].map((part) => part(inputs, graph, sampler));
  return previewSurface(graph, Object.assign({}, ...parts));
};
