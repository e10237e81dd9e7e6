import { TILE_PATTERN } from '../../../usd/ar/index.ts';
import { AssetPath } from '../../../usd/sdf/index.ts';
import type { Attribute } from '../../../usd/stage/index.ts';
import type { TextureAsset } from '../../records/scene-material.ts';
import type { PrimReader } from './prim-reader.ts';
import { readImageColorSpace } from './read-color-space.ts';

/** The identifier that a path would have if it stood in place of the attribute's value. */
export function identifyBeside(attribute: Attribute, time: number, assetPath: string): string {
  const anchor = attribute.getResolveInfo(time).opinion?.layer.identifier;
  return attribute.prim.stage.resolver.identify(assetPath, anchor);
}

/** The image that an attribute names, perhaps for the input `user`. It need not exist. UDIM tiles are left to the caller. */
export function readTexture(
  reader: PrimReader,
  attribute: Attribute | undefined,
  user?: Attribute,
): TextureAsset | undefined {
  const sample = reader.sample(attribute);
  const isText = attribute && typeof sample === 'string';
  const value = isText ? new AssetPath(sample, identifyBeside(attribute, reader.time, sample)) : sample;
  if (!attribute || !(value instanceof AssetPath) || value.path === '') return undefined;
  const texture: TextureAsset = { assetPath: value.path, ...readImageColorSpace(reader, attribute, user) };
  if (TILE_PATTERN.test(value.path)) texture.tiles = new Map();
  else texture.identifier = value.resolvedPath;
  return texture;
}

export function reportMissing(reader: PrimReader, attribute: Attribute, assetPath: string): void {
  reader.warn('unresolved-asset', `Cannot find the image "${assetPath}".`, {
    path: attribute.prim.path.toString(),
    asset: identifyBeside(attribute, reader.time, assetPath),
  });
}
