import { pathOfTile, TILE_PATTERN } from '../../../usd/ar/index.ts';
import type { SceneMaterial, ShaderNetwork, TextureAsset } from '../../records/scene-material.ts';
import type { MaterialContext } from '../reading/prim-adapter.ts';
import type { PrimReader } from '../reading/prim-reader.ts';
import { setClock } from './clock-nodes.ts';

const importTranslator = () => import('./vendors/translate-network.ts');

const VENDORS_ID = /^(?:Omni|gltf_|MayaND_|arnold:|Pxr|ND_(?:realitykit|normal_map_decode|updirection|\w+_half))/i;

const hasVendorsShader = ({ nodes }: ShaderNetwork) =>
  [...nodes.values()].some(({ id, module }) => module || VENDORS_ID.test(id));

/** With vendors' shaders rewritten as standard ones. There are none while the code for that is on its way. */
export function translateVendors(
  networks: SceneMaterial['networks'],
  reader: PrimReader,
  { loadCode, readAsset, findTiles }: MaterialContext,
): SceneMaterial['networks'] {
  if (!Object.values(networks).some(hasVendorsShader)) return networks;
  const code = loadCode(importTranslator);
  if (!code) return {};
  if (code instanceof Error) {
    reader.warn('invalid-material', "Cannot load the vendors' shaders. Check the connection, and reload the page.");
    return networks;
  }
  const { resolver } = reader.prim.stage;
  const locate = (assetPath: string, anchor: string): TextureAsset => {
    if (!TILE_PATTERN.test(assetPath)) return { assetPath, identifier: resolver.identify(assetPath, anchor) };
    const identify = (tile: number) => resolver.identify(pathOfTile(assetPath, tile), anchor);
    const tiles = findTiles(identify);
    // With no tiles it is read as the first, which is then reported as missing.
    return tiles?.size === 0 ? { assetPath, identifier: identify(1001) } : { assetPath, tiles: tiles ?? new Map() };
  };
  const translate = (network: ShaderNetwork) => {
    const translated = code.translateNetwork(network, { locate, read: readAsset });
    for (const node of translated.nodes.values()) setClock(node, reader);
    return translated;
  };
  return Object.fromEntries(
    Object.entries(networks).map(([context, each]) => [context, hasVendorsShader(each) ? translate(each) : each]),
  );
}
