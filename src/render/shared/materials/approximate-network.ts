// RenderMan's and Omniverse's common surfaces, rewritten as the nearest UsdPreviewSurface.
import type { NodeOutput, ParameterValue, ShaderNetwork, ShaderNode } from '../../../imaging/index.ts';
import { numberInput } from '../shading/node-library.ts';

type Values = Record<string, ParameterValue | undefined>;

/** Where one input of the preview surface comes from. */
interface Source {
  value?: ParameterValue;
  /** An image, the channel of it to take, and a factor. */
  file?: ParameterValue;
  channel?: string;
  scale?: number[];
}

const FILE_INPUTS = ['filename', 'file'];

const colorOf = (node: ShaderNode, name: string, fallback: number[]) => {
  const value = node.values.get(name);
  return Array.isArray(value) ? value : fallback;
};
const times = (color: number[], factor: number | number[]) =>
  color.map((channel, at) => channel * (Array.isArray(factor) ? factor[at] : factor));

/** The first image that feeds an input, through whatever adjusts it on the way. */
function imageBehind(network: ShaderNetwork, node: ShaderNode, input: string): ParameterValue | undefined {
  const waiting = new Set([network.nodes.get(node.connections.get(input)?.node ?? '')]);
  for (const each of waiting) {
    const file = FILE_INPUTS.map((name) => each?.values.get(name)).find((value) => typeof value === 'object');
    if (file) return file;
    for (const connection of each?.connections.values() ?? []) waiting.add(network.nodes.get(connection.node));
  }
  return undefined;
}

function pxrDisney(node: ShaderNode, image: (input: string) => ParameterValue | undefined): Record<string, Source> {
  return {
    diffuseColor: { value: colorOf(node, 'baseColor', [0.2, 0.5, 0.8]), file: image('baseColor') },
    emissiveColor: { value: colorOf(node, 'emitColor', [0, 0, 0]), file: image('emitColor') },
    metallic: { value: numberInput(node, 'metallic', 0), file: image('metallic'), channel: 'r' },
    roughness: { value: numberInput(node, 'roughness', 0.25), file: image('roughness'), channel: 'r' },
    clearcoat: { value: numberInput(node, 'clearcoat', 0) },
    opacity: { value: numberInput(node, 'presence', 1), file: image('presence'), channel: 'r' },
    normal: { file: image('bumpNormal') },
  };
}

/** In its physical mode the reflectance head on comes from the index of refraction and the extinction. */
function pxrReflectance(node: ShaderNode): number[] {
  if (numberInput(node, 'specularFresnelMode', 0) === 0) return colorOf(node, 'specularFaceColor', [0, 0, 0]);
  const extinction = colorOf(node, 'specularExtinctionCoeff', [0, 0, 0]);
  const reflectance = (n: number, at: number) =>
    ((n - 1) ** 2 + extinction[at] ** 2) / ((n + 1) ** 2 + extinction[at] ** 2);
  return times(
    colorOf(node, 'specularIor', [1.5, 1.5, 1.5]).map(reflectance),
    colorOf(node, 'specularEdgeColor', [0, 0, 0]),
  );
}

function pxrSurface(node: ShaderNode, image: (input: string) => ParameterValue | undefined): Record<string, Source> {
  const gain = numberInput(node, 'diffuseGain', 1);
  return {
    useSpecularWorkflow: { value: 1 },
    diffuseColor: {
      value: times(colorOf(node, 'diffuseColor', [0.18, 0.18, 0.18]), gain),
      file: image('diffuseColor'),
      scale: [gain, gain, gain],
    },
    specularColor: { value: pxrReflectance(node), file: image('specularFaceColor') },
    emissiveColor: { value: times(colorOf(node, 'glowColor', [1, 1, 1]), numberInput(node, 'glowGain', 0)) },
    roughness: { value: numberInput(node, 'specularRoughness', 0.2), file: image('specularRoughness'), channel: 'r' },
    opacity: { value: numberInput(node, 'presence', 1), file: image('presence'), channel: 'r' },
    normal: { file: image('bumpNormal') },
  };
}

function omniPbr(node: ShaderNode): Record<string, Source> {
  const tint = colorOf(node, 'diffuse_tint', [1, 1, 1]);
  const packed = numberInput(node, 'enable_ORM_texture', 0) ? node.values.get('ORM_texture') : undefined;
  const scalar = (constant: string, fallback: number, texture: string, influence: string, channel: string): Source => ({
    value: numberInput(node, constant, fallback),
    file: numberInput(node, influence, 0) > 0 ? (packed ?? node.values.get(texture)) : undefined,
    channel: packed ? channel : 'r',
  });
  return {
    diffuseColor: {
      value: times(colorOf(node, 'diffuse_color_constant', [0.2, 0.2, 0.2]), tint),
      file: node.values.get('diffuse_texture'),
      scale: tint,
    },
    roughness: scalar(
      'reflection_roughness_constant',
      0.5,
      'reflectionroughness_texture',
      'reflection_roughness_texture_influence',
      'g',
    ),
    metallic: scalar('metallic_constant', 0, 'metallic_texture', 'metallic_texture_influence', 'b'),
    emissiveColor: {
      value: times(colorOf(node, 'emissive_color', [1, 0.1, 0.1]), numberInput(node, 'enable_emission', 0)),
    },
    opacity: { value: numberInput(node, 'enable_opacity', 0) ? numberInput(node, 'opacity_constant', 1) : 1 },
    normal: { file: node.values.get('normalmap_texture') },
  };
}

const APPROXIMATIONS = new Map([
  ['PxrDisney', pxrDisney],
  ['PxrDisneyBsdf', pxrDisney],
  ['PxrSurface', pxrSurface],
  ['OmniPBR', omniPbr],
]);

function nodeOf(id: string, values: Values, connections: Record<string, NodeOutput> = {}): ShaderNode {
  const given = Object.entries(values).filter((entry): entry is [string, ParameterValue] => entry[1] !== undefined);
  return { id, values: new Map(given), connections: new Map(Object.entries(connections)), types: new Map() };
}

function textureOf(input: string, { file, value, scale = [1, 1, 1] }: Source): ShaderNode {
  const isNormal = input === 'normal';
  const values: Values = {
    file,
    wrapS: 'repeat',
    wrapT: 'repeat',
    sourceColorSpace: input.endsWith('Color') ? 'auto' : 'raw',
    // RenderMan's own .tex images cannot be read, and then the input keeps its value.
    fallback: isNormal ? [0.5, 0.5, 1] : value,
    scale: isNormal ? [2, 2, 2] : scale,
    bias: isNormal ? [-1, -1, -1] : undefined,
  };
  return nodeOf('UsdUVTexture', values, { st: { node: 'placed', output: 'result' } });
}

/** A preview network with the surface's colour, metalness, roughness and images. Nothing if its shader is not known. */
export function approximateNetwork(network: ShaderNetwork): { network: ShaderNetwork; shader: string } | undefined {
  const original = network.nodes.get(network.surface?.node ?? '');
  const approximate = APPROXIMATIONS.get(original?.id ?? '');
  if (!original || !approximate) return undefined;
  const surface = nodeOf('UsdPreviewSurface', {});
  const placement = {
    scale: original.values.get('texture_scale'),
    translation: original.values.get('texture_translate'),
  };
  const nodes = new Map([
    ['surface', surface],
    ['st', nodeOf('UsdPrimvarReader_float2', { varname: 'st' })],
    ['placed', nodeOf('UsdTransform2d', placement, { in: { node: 'st', output: 'result' } })],
  ]);
  for (const [input, source] of Object.entries(approximate(original, (name) => imageBehind(network, original, name)))) {
    if (source.value !== undefined) surface.values.set(input, source.value);
    if (!source.file) continue;
    nodes.set(input, textureOf(input, source));
    surface.connections.set(input, { node: input, output: source.channel ?? 'rgb' });
  }
  return { network: { nodes, surface: { node: 'surface', output: 'surface' } }, shader: original.id };
}
