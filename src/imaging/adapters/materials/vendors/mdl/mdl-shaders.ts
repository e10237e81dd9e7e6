import { isImage, type Terms } from '../building/network-builder.ts';
import { ShaderInputs, type Translator } from '../building/shader-inputs.ts';
import { previewSurface } from '../building/surfaces.ts';
import { sample, sampleNormal, uvSet } from '../building/textures.ts';
import { gltfMaterial, gltfNormalTextureLookup, gltfTextureLookup } from './gltf-material.ts';
import { omniPbr } from './omni-pbr.ts';
import { omniGlass, omniSurface } from './omni-surfaces.ts';

const withDefaults =
  (translate: Translator, defaults: Terms): Translator =>
  (inputs, graph) =>
    translate(new ShaderInputs({ ...defaults, ...inputs.all }), graph);

/** The materials and functions of the modules that come with Omniverse, by name. */
export const MDL_SHADERS = new Map<string, Translator>(
  Object.entries({
    OmniPBR: omniPbr,
    OmniPBR_Opacity: withDefaults(omniPbr, { enable_opacity: true }),
    OmniPBR_ClearCoat: omniPbr,
    OmniPBR_ClearCoat_Opacity: withDefaults(omniPbr, { enable_opacity: true }),
    OmniEmissive: withDefaults(omniPbr, { enable_emission: true }),
    SimPBR: omniPbr,
    OmniGlass: omniGlass,
    OmniGlass_Opacity: withDefaults(omniGlass, { enable_opacity: true }),
    OmniSurface: omniSurface,
    OmniSurfaceBase: omniSurface,
    OmniSurfaceLite: omniSurface,
    OmniSurfaceLiteBase: omniSurface,
    gltf_material: gltfMaterial,
    gltf_texture_lookup: gltfTextureLookup,
    gltf_normal_texture_lookup: gltfNormalTextureLookup,
  }),
);

/** Inputs that give away what a material is made from. */
const TELLTALES = Object.entries({
  OmniGlass: /^(?:glass_color|glass_ior|frosting_roughness)/,
  OmniSurface: /^(?:diffuse_reflection_|specular_(?:reflection|transmission)_)/,
  gltf_material: /^(?:base_color|metallic|roughness)_factor$/,
  OmniPBR:
    /^(?:diffuse_(?:color_constant|tint|texture)|albedo_(?:add|brightness)|(?:reflection_roughness|metallic)_constant|(?:ORM|normalmap)_texture)$/,
});

export function guessMdlShader({ all }: ShaderInputs): string | undefined {
  const names = Object.keys(all);
  return TELLTALES.find(([, telltale]) => names.some((name) => telltale.test(name)))?.[0];
}

/** For a material with code of its own, such as Unreal's exporter writes. Nothing if no input is named like a colour. */
export const byInputNames: Translator = (inputs, graph) => {
  const find = (pattern: RegExp, fits: (name: string) => boolean) =>
    Object.keys(inputs.all).find((name) => pattern.test(name) && fits(name)) ?? '';
  const isColor = (name: string) => [inputs.value(name)].flat().length >= 3;
  const image = (pattern: RegExp) => inputs.image(find(pattern, (name) => isImage(inputs.value(name))));
  const number = (pattern: RegExp) => inputs.value(find(pattern, (name) => typeof inputs.value(name) === 'number'));
  const colorName = /albedo|diffuse|base_?colou?r|^(?:\w+_)?colou?r$|^tint$/i;
  const [file, normalFile, color] = [image(colorName), image(/normal/i), find(colorName, isColor)];
  if (!file && !color) return undefined;
  const [sampler, fallback] = [{ st: uvSet(graph) }, inputs.numbers(color, [0.5, 0.5, 0.5])];
  return previewSurface(graph, {
    diffuseColor: file ? sample(graph, file, sampler, { output: 'rgb', fallback }) : fallback,
    roughness: number(/^(?:\w+_)?roughness$/i),
    metallic: number(/^metal(?:lic|ness)$/i),
    normal: normalFile && sampleNormal(graph, normalFile, sampler),
  });
};
