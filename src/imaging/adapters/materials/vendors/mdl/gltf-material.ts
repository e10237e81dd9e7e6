// The `gltf/pbr.mdl` module, which Omniverse's importer gives every glTF material.
import { isLink, type NetworkBuilder, outputOf, type Term } from '../building/network-builder.ts';
import type { ShaderInputs, Translator } from '../building/shader-inputs.ts';
import {
  amend,
  BLACK,
  place,
  type Sampler,
  sample,
  sampleNormal,
  toWorldNormal,
  uvSet,
  WHITE,
} from '../building/textures.ts';
import { limitGlow } from './omni-parts.ts';

const ALPHA_MODES = ['opaque', 'mask', 'blend'] as const;

/** The enumeration has OpenGL's numbers. */
function wrapOf(mode: Term | undefined): string {
  if (/33071|clamp/.test(`${mode}`)) return 'clamp';
  return /33648|mirror/.test(`${mode}`) ? 'mirror' : 'repeat';
}

/** glTF places its coordinates with t running down. */
function samplerOf(inputs: ShaderInputs, graph: NetworkBuilder): Sampler {
  const [scale, offset] = [inputs.numbers('scale', [1, 1]), inputs.numbers('offset', [0, 0])];
  const angle = inputs.number('rotation');
  const translation = [offset[0] + scale[1] * Math.sin(angle), 1 - offset[1] - scale[1] * Math.cos(angle)];
  const uv = uvSet(graph, inputs.number('tex_coord_index'));
  return {
    st: place(graph, uv, { scale, rotation: (angle * 180) / Math.PI, translation }),
    wrapS: wrapOf(inputs.value('wrap_s')),
    wrapT: wrapOf(inputs.value('wrap_t')),
  };
}

export const gltfTextureLookup: Translator = (inputs, graph) => {
  const file = inputs.image('texture');
  return file && sample(graph, file, samplerOf(inputs, graph), { output: 'rgb', fallback: 1 });
};

export const gltfNormalTextureLookup: Translator = (inputs, graph) => {
  const file = inputs.image('texture');
  return file && sampleNormal(graph, file, samplerOf(inputs, graph), inputs.number('normal_scale_factor', 1));
};

export const gltfMaterial: Translator = (inputs, graph) => {
  /** A factor times its image, if it has one. glTF says which images hold colour, and a lookup does not know. */
  const textured = (name: string, output: string, factor: number | number[]): Term => {
    const [given, file] = [inputs.all[`${name}_texture`], inputs.image(`${name}_texture`)];
    const lookup = file ? sample(graph, file, { st: uvSet(graph) }, { output: 'rgb', fallback: 1 }) : given;
    if (!isLink(lookup) || factor === 0) return factor;
    const decoding = output === 'rgb' ? {} : { sourceColorSpace: 'raw' };
    return outputOf(
      amend(graph, lookup, { scale: typeof factor === 'number' ? Array(4).fill(factor) : [...factor, 1], ...decoding }),
      output,
    );
  };
  const color = (name: string, otherwise: number[]) =>
    textured(name, 'rgb', inputs.numbers(`${name}_factor`, otherwise));
  const scalar = (name: string, otherwise: number, output: string, image = name) =>
    textured(image, output, inputs.number(`${name}_factor`, otherwise));
  const alphaMode = ALPHA_MODES.indexOf(inputs.choice('alpha_mode', ALPHA_MODES, 'opaque'));
  const normal = (name: string) => {
    const file = inputs.image(name);
    return toWorldNormal(graph, file ? sampleNormal(graph, file, { st: uvSet(graph) }) : inputs.all[name]);
  };
  const baseAlpha = inputs.number('base_alpha', inputs.numbers('base_color_factor', [1, 1, 1, 1])[3]);
  return graph.add('ND_gltf_pbr_surfaceshader', {
    base_color: color('base_color', WHITE),
    alpha: alphaMode > 0 ? textured('base_color', 'a', baseAlpha) : 1,
    alpha_mode: alphaMode,
    alpha_cutoff: inputs.number('alpha_cutoff', 0.5),
    metallic: scalar('metallic', 1, 'b', 'metallic_roughness'),
    roughness: scalar('roughness', 1, 'g', 'metallic_roughness'),
    normal: normal('normal_texture'),
    occlusion: graph.mix('float', 1, textured('occlusion', 'r', 1), inputs.number('occlusion_strength', 1)),
    emissive: color('emissive', BLACK),
    emissive_strength: limitGlow(inputs.numbers('emissive_factor', BLACK), inputs.number('emissive_strength', 1)),
    transmission: scalar('transmission', 0, 'r'),
    specular: scalar('specular', 1, 'a'),
    specular_color: color('specular_color', WHITE),
    ior: inputs.number('ior', 1.5),
    sheen_color: color('sheen_color', BLACK),
    sheen_roughness: scalar('sheen_roughness', 0, 'a'),
    clearcoat: scalar('clearcoat', 0, 'r'),
    clearcoat_roughness: scalar('clearcoat_roughness', 0, 'g'),
    clearcoat_normal: normal('clearcoat_normal_texture'),
    iridescence: scalar('iridescence', 0, 'r'),
    iridescence_ior: inputs.number('iridescence_ior', 1.3),
    iridescence_thickness: inputs.number('iridescence_thickness_maximum', 400),
    attenuation_color: inputs.numbers('attenuation_color', WHITE),
  });
};
