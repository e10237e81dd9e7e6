import type { NodeInterface } from 'three/addons/loaders/materialx/MaterialXNodeInterfaceRegistry.js';
import { float, luminance, mix, vec3 } from 'three/tsl';
import type { ShaderNode } from '../../../imaging/index.ts';
import type { Float, Vec3 } from '../gpu/nodes.ts';
import { isUsed, numberInput, type SurfaceDefinition } from '../shading/node-library.ts';
import { previewSurface } from '../shading/preview-surface.ts';
import type { Surface, Transparency } from '../shading/surface.ts';
import { texcoordOf, toEye } from './geometry.ts';
import { Ports } from './ports.ts';

/** OpenPBR's emission is in nits, and this many are shown as white. */
const NITS_OF_WHITE = 1000;
const GLTF_ALPHA_MODES: Transparency[] = ['opaque', 'masked', 'translucent'];

/** What the three physical models have in common: a coat over a mix of metal and a dielectric. */
interface Layers {
  baseColor: Vec3;
  /** The colour of light that scatters in the dielectric. */
  diffuseColor: Vec3;
  metalness: Float;
  specular: Float;
  specularColor: Vec3;
  roughness: Float;
  ior: Float;
  transmissionColor: Vec3;
  coatColor: Vec3;
  coatRoughness: Float;
  coatIor: Float;
  emission: Vec3;
  occlusion?: Float;
}

interface Model {
  /** The names of the inputs that decide which layers cost anything. */
  inputs: { coat: string; transmission: string; opacity: string; normal: string };
  /** What the opacity input comes to, if that is not just translucency wherever it is below 1. */
  alphaMode?(node: ShaderNode): Transparency;
  layers(ports: Ports): Layers;
}

const STANDARD_SURFACE: Model = {
  inputs: { coat: 'coat', transmission: 'transmission', opacity: 'opacity', normal: 'normal' },
  layers(ports) {
    const baseColor = ports.vec3('base_color').mul(ports.float('base'));
    return {
      baseColor,
      diffuseColor: mix(baseColor, ports.vec3('subsurface_color'), ports.float('subsurface')),
      metalness: ports.float('metalness'),
      specular: ports.float('specular'),
      specularColor: ports.vec3('specular_color'),
      roughness: ports.float('specular_roughness'),
      ior: ports.float('specular_IOR'),
      transmissionColor: ports.vec3('transmission_color'),
      coatColor: ports.vec3('coat_color'),
      coatRoughness: ports.float('coat_roughness'),
      coatIor: ports.float('coat_IOR'),
      emission: ports.vec3('emission_color').mul(ports.float('emission')),
    };
  },
};

const OPEN_PBR: Model = {
  inputs: {
    coat: 'coat_weight',
    transmission: 'transmission_weight',
    opacity: 'geometry_opacity',
    normal: 'geometry_normal',
  },
  layers(ports) {
    const baseColor = ports.vec3('base_color').mul(ports.float('base_weight'));
    return {
      baseColor,
      diffuseColor: mix(baseColor, ports.vec3('subsurface_color'), ports.float('subsurface_weight')),
      metalness: ports.float('base_metalness'),
      specular: ports.float('specular_weight'),
      specularColor: ports.vec3('specular_color'),
      roughness: ports.float('specular_roughness'),
      ior: ports.float('specular_ior'),
      transmissionColor: ports.vec3('transmission_color'),
      coatColor: ports.vec3('coat_color'),
      coatRoughness: ports.float('coat_roughness'),
      coatIor: ports.float('coat_ior'),
      emission: ports.vec3('emission_color').mul(ports.float('emission_luminance').div(NITS_OF_WHITE)),
    };
  },
};

const GLTF_PBR: Model = {
  inputs: { coat: 'clearcoat', transmission: 'transmission', opacity: 'alpha', normal: 'normal' },
  alphaMode: (node) => GLTF_ALPHA_MODES[numberInput(node, 'alpha_mode', 0)] ?? 'opaque',
  layers(ports) {
    const baseColor = ports.vec3('base_color');
    return {
      baseColor,
      diffuseColor: baseColor,
      metalness: ports.float('metallic'),
      specular: ports.float('specular'),
      specularColor: ports.vec3('specular_color'),
      roughness: ports.float('roughness'),
      ior: ports.float('ior'),
      transmissionColor: baseColor,
      coatColor: vec3(1),
      coatRoughness: ports.float('clearcoat_roughness'),
      coatIor: float(1.5),
      emission: ports.vec3('emissive').mul(ports.float('emissive_strength')),
      occlusion: ports.float('occlusion'),
    };
  },
};

const MODELS = new Map([
  ['standard_surface', STANDARD_SURFACE],
  ['open_pbr_surface', OPEN_PBR],
  ['gltf_pbr', GLTF_PBR],
]);

const reflectanceOf = (ior: Float) => ior.sub(1).div(ior.add(1)).pow2();
const isSheer = (node: ShaderNode, name: string) => node.connections.has(name) || numberInput(node, name, 1) < 1;

function featuresOf(node: ShaderNode, { inputs, alphaMode }: Model) {
  return {
    hasCoat: isUsed(node, inputs.coat),
    transmits: isUsed(node, inputs.transmission),
    alphaMode: alphaMode?.(node) ?? (isSheer(node, inputs.opacity) ? 'translucent' : 'opaque'),
  };
}

function buildLayered(
  ports: Ports,
  model: Model,
  { hasCoat, transmits, alphaMode }: ReturnType<typeof featuresOf>,
): Surface {
  const layers = model.layers(ports);
  const dielectric = layers.metalness.saturate().oneMinus();
  const coat = hasCoat ? ports.float(model.inputs.coat).saturate() : undefined;
  const underCoat = coat ? mix(vec3(1), layers.coatColor, coat) : vec3(1);
  const transmission = transmits ? ports.float(model.inputs.transmission).saturate() : float(0);
  const alpha = alphaMode === 'opaque' ? float(1) : luminance(ports.vec3(model.inputs.opacity)).saturate();
  const presence = alphaMode === 'masked' ? alpha.step(ports.float('alpha_cutoff')) : alpha;
  const dielectricF0 = layers.specularColor.mul(layers.specular).mul(reflectanceOf(layers.ior));
  const { point } = ports.inputs;
  return {
    diffuseColor: layers.diffuseColor.mul(transmission.oneMinus()).mul(dielectric).mul(underCoat),
    f0: mix(layers.baseColor, dielectricF0, dielectric).mul(underCoat),
    f90: layers.specularColor.mul(layers.specular).mul(underCoat),
    roughness: layers.roughness.saturate(),
    coat: coat && { weight: coat, roughness: layers.coatRoughness, f0: reflectanceOf(layers.coatIor) },
    emission: layers.emission.mul(underCoat),
    occlusion: layers.occlusion ?? float(1),
    normal: ports.inputs.upstream(model.inputs.normal) ? toEye(ports.vec3(model.inputs.normal)) : point.normal,
    opacity: presence,
    presence,
    transmission: transmits
      ? { weight: transmission.mul(dielectric), color: layers.transmissionColor, ior: layers.ior }
      : undefined,
    displacement: float(0),
    isMaterialX: true,
  };
}

/** MaterialX's UsdPreviewSurface bends its normal along the default texture coordinates, whatever feeds it. */
const materialXPreviewSurface: typeof previewSurface = {
  ...previewSurface,
  build(inputs, variant) {
    const upstream: typeof inputs.upstream = (name) =>
      inputs.upstream(name) && new Map([['st', texcoordOf(inputs.point)]]);
    return { ...previewSurface.build({ ...inputs, upstream }, variant), isMaterialX: true };
  },
};

/** The surface of a definition. Nothing if it is none that we can draw. */
export function surfaceNode(definition: NodeInterface): SurfaceDefinition | undefined {
  if (definition.node === 'UsdPreviewSurface') return materialXPreviewSurface;
  const model = MODELS.get(definition.node);
  if (!model) return undefined;
  const surface: SurfaceDefinition<ReturnType<typeof featuresOf>> = {
    variant: (node) => featuresOf(node, model),
    transparency: (node) => (featuresOf(node, model).transmits ? 'translucent' : featuresOf(node, model).alphaMode),
    build: (inputs, features) => buildLayered(new Ports(inputs, definition), model, features),
  };
  return surface;
}
