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

const primvarOf = (reader: ShaderNode | undefined) => reader?.values.get('varname')?.toString();

/** A UsdPreviewSurface as the nearest material of three's. Undefined if the material has none. */
export function toStandardMaterial(
  { path, networks }: SceneMaterial,
  makeTexture: TextureMaker,
): StandardMaterial | undefined {
  const network = networks.universal;
  const surface = network?.nodes.get(network.surface?.node ?? '');
  if (!network || surface?.id !== 'UsdPreviewSurface') return undefined;
  let uvPrimvar: string | undefined;

  /** An input as a texture, if it has one, and the factor that goes with it. */
  const input = (name: string, fallback: number[]) => {
    const source = sourceOf(network, surface, name);
    const constant = fallback.length > 1 ? numbersOf(surface, name, fallback) : [numberOf(surface, name, fallback[0])];
    if (source?.id !== 'UsdUVTexture') return { map: null, factor: constant };
    const channel = fallback.length === 1 ? surface.connections.get(name)?.output : undefined;
    const coordinates = sourceOf(network, source, 'st');
    const placement = coordinates?.id === 'UsdTransform2d' ? coordinates : undefined;
    const map = makeTexture(source, { channel, placement });
    if (!map) return { map: null, factor: constant };
    uvPrimvar ??= primvarOf(placement ? sourceOf(network, placement, 'in') : coordinates);
    return { map, factor: numbersOf(source, 'scale', [1, 1, 1, 1]).slice(Math.max(0, 'rgba'.indexOf(channel ?? 'r'))) };
  };
  const colorOf = ([r, g, b]: number[]) => new Color(r, g, b);

  const diffuseSource = sourceOf(network, surface, 'diffuseColor');
  const colorPrimvar = diffuseSource?.id.startsWith('UsdPrimvarReader') ? primvarOf(diffuseSource) : undefined;
  const diffuse = input('diffuseColor', [0.18, 0.18, 0.18]);
  const emissive = input('emissiveColor', [0, 0, 0]);
  const roughness = input('roughness', [0.5]);
  const metallic = input('metallic', [0]);
  const opacity = input('opacity', [1]);
  const alphaTest = numberOf(surface, 'opacityThreshold', 0);
  const parameters: MeshPhysicalMaterialParameters = {
    name: path,
    side: DoubleSide,
    color: colorOf(colorPrimvar ? [1, 1, 1] : diffuse.factor),
    map: diffuse.map,
    emissive: colorOf(emissive.factor),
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
    clearcoat: numberOf(surface, 'clearcoat', 0),
    clearcoatRoughness: numberOf(surface, 'clearcoatRoughness', 0.01),
  };
  return { material: new MeshPhysicalMaterial(parameters), uvPrimvar, colorPrimvar };
}
