// OmniGlass and OmniSurface, as MaterialX's standard surface.
import type { NetworkBuilder, Term } from '../building/network-builder.ts';
import type { ShaderInputs, Translator } from '../building/shader-inputs.ts';
import { standardSurface } from '../building/surfaces.ts';
import { type Sampler, sample, sampleNormal, toWorldNormal, uvSet, WHITE } from '../building/textures.ts';
import {
  cutOut,
  limitGlow,
  MONO_MODES,
  normalStrength,
  noteIgnored,
  omniSampler,
  placeAsMdl,
  sampleMono,
} from './omni-parts.ts';

/** An image takes the place of the colour. */
function colorOrImage(inputs: ShaderInputs, graph: NetworkBuilder, sampler: Sampler, suffix: string) {
  return (name: string): Term => {
    const file = inputs.image(name + suffix);
    const fallback = inputs.numbers(name, WHITE);
    return file ? sample(graph, file, sampler, { output: 'rgb', fallback }) : inputs.term(name, WHITE);
  };
}

export const omniGlass: Translator = (inputs, graph) => {
  const sampler = omniSampler(inputs, graph);
  const color = colorOrImage(inputs, graph, sampler, '_texture');
  const [roughnessFile, normalFile, opacityFile] = ['roughness', 'normal_map', 'cutout_opacity'].map((name) =>
    inputs.image(`${name}_texture`),
  );
  const [frosting, influence] = [inputs.number('frosting_roughness'), inputs.number('roughness_texture_influence', 1)];
  const roughness = { output: 'r', fallback: frosting, scale: influence, bias: frosting * (1 - influence) };
  const opacity = opacityFile
    ? sampleMono(graph, opacityFile, sampler, inputs.choice('cutout_opacity_mono_source', MONO_MODES, 'alpha'), 1)
    : inputs.term('cutout_opacity', 1);
  const strength = normalStrength(inputs, inputs.number('normal_map_strength', 1));
  return standardSurface(graph, {
    // It shows only in a renderer that tints what passes through by the base colour.
    base_color: color('glass_color'),
    transmission: 1,
    transmission_color: color('glass_color'),
    specular_color: color('reflection_color'),
    specular_IOR: inputs.term('glass_ior', 1.491),
    specular_roughness: roughnessFile ? sample(graph, roughnessFile, sampler, roughness) : frosting,
    thin_walled: inputs.all.thin_walled,
    opacity: inputs.number('enable_opacity') ? cutOut(graph, opacity, inputs.number('opacity_threshold')) : undefined,
    normal: toWorldNormal(graph, normalFile && sampleNormal(graph, normalFile, sampler, strength)),
  });
};

const EMISSION_MODES = ['lx', 'nt'] as const;
const ALPHA_MODES = ['alpha', 'red', 'green', 'blue', 'white', 'black', 'luminance', 'average'] as const;

export const omniSurface: Translator = (inputs, graph) => {
  noteIgnored(inputs, graph, [
    'uvw_texture_coordinate_system',
    'geometry_displacement_image',
    'emission_use_temperature',
    'emission_use_temprature',
  ]);
  const both = (name: string, otherwise: number) =>
    [...'st'].map((axis) => inputs.number(`uvw_${axis}_${name}`, otherwise));
  const uv = uvSet(graph, inputs.number('uvw_uv_set'));
  const flips = both('flip', 0).map((flip) => (flip ? -1 : 1));
  const scale = both('scale', 1).map((each, axis) => each * flips[axis]);
  const sampler = { st: placeAsMdl(graph, uv, scale, 0, both('offset', 0)) };
  const color = colorOrImage(inputs, graph, sampler, '_image');
  const scalar = (name: string, otherwise: number): Term => {
    const file = inputs.image(`${name}_image`);
    if (!file) return inputs.term(name, otherwise);
    const mode = inputs.choice(`${name}_image_alpha_mode`, ALPHA_MODES, 'red');
    const fallback = inputs.number(name, otherwise);
    if (mode === 'white' || mode === 'black') return Number(mode === 'white');
    return mode === 'luminance' || mode === 'average'
      ? sampleMono(graph, file, sampler, mode, fallback)
      : sample(graph, file, sampler, { output: mode[0], fallback });
  };
  const normal = (name: string) => {
    const file = inputs.image(`${name}_image`);
    const signs = [...'rg'].map((channel) => (inputs.number(`${name}_image_flip_${channel}_channel`) ? -1 : 1));
    const strength = signs.map((sign) => sign * inputs.number(`${name}_strength`, 1));
    return toWorldNormal(graph, file && sampleNormal(graph, file, sampler, strength));
  };
  const when = (flag: string, term: Term) => (inputs.number(flag) ? term : undefined);
  const nits = inputs.choice('emission_mode', EMISSION_MODES, 'lx') === 'lx' ? 1000 : 1;
  const brightest = inputs.image('emission_color_image') ? WHITE : inputs.numbers('emission_color', WHITE);
  const glow = limitGlow(brightest, nits * inputs.number('emission_intensity', 1));
  return standardSurface(graph, {
    base: scalar('diffuse_reflection_weight', 0.8),
    base_color: color('diffuse_reflection_color'),
    diffuse_roughness: scalar('diffuse_reflection_roughness', 0),
    metalness: scalar('metalness', 0),
    specular: scalar('specular_reflection_weight', 1),
    specular_color: color('specular_reflection_color'),
    specular_roughness: scalar('specular_reflection_roughness', 0.2),
    specular_IOR: inputs.term('specular_reflection_ior', 1.5),
    specular_anisotropy: scalar('specular_reflection_anisotropy', 0),
    specular_rotation: scalar('specular_reflection_anisotropy_rotation', 0),
    transmission: when('enable_specular_transmission', scalar('specular_transmission_weight', 0)),
    transmission_color: color('specular_transmission_color'),
    subsurface: when('enable_diffuse_transmission', scalar('subsurface_weight', 0)),
    subsurface_color: color('subsurface_transmission_color'),
    sheen: scalar('specular_retro_reflection_weight', 0),
    sheen_color: color('specular_retro_reflection_color'),
    sheen_roughness: scalar('specular_retro_reflection_roughness', 0.3),
    coat: scalar('coat_weight', 0),
    coat_color: color('coat_color'),
    coat_roughness: scalar('coat_roughness', 0.1),
    coat_IOR: inputs.term('coat_ior', 1.5),
    coat_normal: normal('coat_normal'),
    thin_film_thickness: when('enable_thin_film', scalar('thin_film_thickness', 400)),
    thin_film_IOR: inputs.term('thin_film_ior', 1.52),
    emission: graph.times('float', scalar('emission_weight', 0), glow),
    emission_color: color('emission_color'),
    thin_walled: inputs.all.thin_walled,
    opacity: when(
      'enable_opacity',
      cutOut(graph, scalar('geometry_opacity', 1), inputs.number('geometry_opacity_threshold')),
    ),
    normal: normal('geometry_normal'),
  });
};
