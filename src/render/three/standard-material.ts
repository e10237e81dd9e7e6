import { Color, DoubleSide, MeshPhysicalMaterial, type MeshPhysicalMaterialParameters, type Texture } from 'three';
import type { SceneMaterial, ShaderNetwork, ShaderNode } from '../../imaging/index.ts';

export interface StandardMaterial {
  material: MeshPhysicalMaterial;
  /** The primvar that its textures are read at. */
  uvPrimvar?: string;
  /** The primvar that its colour is read from. */
  colorPrimvar?: string;
}

/** Makes the texture of a UsdUVTexture node, with one channel copied to all if `channel` names it. */
export type TextureMaker = (
  node: ShaderNode,
  options: { channel?: string; placement?: ShaderNode },
) => Texture | undefined;

export const numberOf = (node: ShaderNode | undefined, name: string, fallback: number) => {
  const value = node?.values.get(name);
  return typeof value === 'number' ? value : fallback;
};

export const numbersOf = (node: ShaderNode | undefined, name: string, fallback: number[]) => {
  const value = node?.values.get(name);
  return Array.isArray(value) ? value : fallback;
};

function sourceOf({ nodes }: ShaderNetwork, node: ShaderNode | undefined, input: string): ShaderNode | undefined {
  return nodes.get(node?.connections.get(input)?.node ?? '');
}

const surfaceOf = ({ nodes, surface }: ShaderNetwork) => nodes.get(surface?.node ?? '');

/** The nearest node with this id, through whatever adjusts it on the way. */
function findBehind({ nodes }: ShaderNetwork, start: ShaderNode | undefined, id: RegExp): ShaderNode | undefined {
  const met = new Set([start]);
  for (const node of met) {
    if (node && id.test(node.id)) return node;
    for (const connection of node?.connections.values() ?? []) met.add(nodes.get(connection.node));
  }
  return undefined;
}

/** The preview surface's names for the inputs of the other surfaces that vendors' shaders are translated to. */
const PREVIEW_NAMES = new Map(
  Object.entries({
    base_color: 'diffuseColor',
    metalness: 'metallic',
    specular_roughness: 'roughness',
    specular_IOR: 'ior',
    coat: 'clearcoat',
    coat_roughness: 'clearcoatRoughness',
    clearcoat_roughness: 'clearcoatRoughness',
    emission_color: 'emissiveColor',
    emissive: 'emissiveColor',
    alpha: 'opacity',
  }),
);

function withPreviewNames(surface: ShaderNode): ShaderNode {
  const rename = <T>(inputs: Map<string, T>) =>
    new Map([...inputs].map(([name, each]) => [PREVIEW_NAMES.get(name) ?? name, each]));
  return { ...surface, values: rename(surface.values), connections: rename(surface.connections) };
}

const primvarOf = (reader: ShaderNode | undefined) => reader?.values.get('varname')?.toString();

/** A UsdPreviewSurface or a vendor's surface as the nearest material of three's. Undefined if there is neither. */
export function toStandardMaterial(
  { path, networks }: SceneMaterial,
  makeTexture: TextureMaker,
): StandardMaterial | undefined {
  const all = Object.values(networks);
  const network =
    all.find((each) => surfaceOf(each)?.id === 'UsdPreviewSurface') ??
    all.find((each) => each.caveats && surfaceOf(each)?.id.startsWith('ND_'));
  const given = network && surfaceOf(network);
  if (!network || !given) return undefined;
  const surface = withPreviewNames(given);
  const isStandard = given.id.startsWith('ND_standard_surface');
  let uvPrimvar: string | undefined;

  /** An input as a texture, if it has one, and the factor that goes with it. */
  const input = (name: string, fallback: number[]) => {
    const source = findBehind(network, sourceOf(network, surface, name), /^UsdUVTexture$/);
    const constant = numbersOf(
      surface,
      name,
      fallback.map((each) => numberOf(surface, name, each)),
    );
    if (!source) return { map: null, factor: constant };
    const channel = fallback.length === 1 ? surface.connections.get(name)?.output : undefined;
    const coordinates = sourceOf(network, source, 'st');
    const placement = coordinates?.id === 'UsdTransform2d' ? coordinates : undefined;
    const map = makeTexture(source, { channel, placement });
    if (!map) return { map: null, factor: constant };
    uvPrimvar ??= primvarOf(findBehind(network, coordinates, /^UsdPrimvarReader/));
    return { map, factor: numbersOf(source, 'scale', [1, 1, 1, 1]).slice(Math.max(0, 'rgba'.indexOf(channel ?? 'r'))) };
  };
  const colorOf = ([r, g, b]: number[]) => new Color(r, g, b);

  const diffuseSource = sourceOf(network, surface, 'diffuseColor');
  const colorPrimvar = diffuseSource?.id.startsWith('UsdPrimvarReader') ? primvarOf(diffuseSource) : undefined;
  const diffuse = input('diffuseColor', isStandard ? [0.8, 0.8, 0.8] : [0.18, 0.18, 0.18]);
  const emissive = input('emissiveColor', [0, 0, 0]);
  const roughness = input('roughness', [0.5]);
  const metallic = input('metallic', [0]);
  const opacity = input('opacity', [1]);
  const alphaTest = numberOf(surface, 'opacityThreshold', 0);
  const parameters: MeshPhysicalMaterialParameters = {
    name: path,
    side: DoubleSide,
    color: colorOf(colorPrimvar ? [1, 1, 1] : diffuse.factor).multiplyScalar(numberOf(surface, 'base', 1)),
    map: diffuse.map,
    emissive: colorOf(emissive.factor),
    emissiveIntensity: isStandard ? numberOf(surface, 'emission', 0) : numberOf(surface, 'emissive_strength', 1),
    emissiveMap: emissive.map,
    roughness: roughness.factor[0],
    roughnessMap: roughness.map,
    metalness: metallic.factor[0],
    metalnessMap: metallic.map,
    opacity: opacity.factor[0],
    alphaMap: opacity.map,
    alphaTest,
    transparent: alphaTest === 0 && (opacity.map !== null || opacity.factor[0] < 1),
    normalMap: input('normal', [0, 0, 1]).map,
    aoMap: input('occlusion', [1]).map,
    ior: numberOf(surface, 'ior', 1.5),
    transmission: numberOf(surface, 'transmission', 0),
    clearcoat: numberOf(surface, 'clearcoat', 0),
    clearcoatRoughness: numberOf(surface, 'clearcoatRoughness', 0.01),
  };
  return { material: new MeshPhysicalMaterial(parameters), uvPrimvar, colorPrimvar };
}
