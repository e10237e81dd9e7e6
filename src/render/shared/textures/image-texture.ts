import {
  ClampToEdgeWrapping,
  DataArrayTexture,
  DataTexture,
  HalfFloatType,
  LinearFilter,
  LinearMipmapLinearFilter,
  MirroredRepeatWrapping,
  NoColorSpace,
  RepeatWrapping,
  SRGBColorSpace,
  Texture,
  type WebGPURenderer,
} from 'three/webgpu';
import type { TextureAsset } from '../../../imaging/index.ts';
import { createLookupTexture } from '../gpu/data-textures.ts';
import type { PreparedTexture, TextureOptions } from '../images/prepare-texture.ts';
import type { LoadedAsset } from './asset-cache.ts';

/** `black` is a border of zeros. */
export type Wrap = 'repeat' | 'mirror' | 'clamp' | 'black';

export interface ImageRequest extends Omit<TextureOptions, 'sizeLimit'> {
  asset: TextureAsset;
  wrap: [s: Wrap, t: Wrap];
}

export interface ImageTexture extends LoadedAsset {
  /** An array texture for a UDIM set. */
  texture: Texture;
  width: number;
  height: number;
  /** For a UDIM set, a byte for each tile: one more than its layer, or 0 if there is no such tile. */
  tileLayers?: Texture;
}

export const FIRST_TILE = 1001;
export const TILE_COLUMNS = 10;
/** As many as a byte can number. */
export const TILE_ROWS = 25;

const WRAPPINGS = {
  repeat: RepeatWrapping,
  mirror: MirroredRepeatWrapping,
  clamp: ClampToEdgeWrapping,
  black: ClampToEdgeWrapping,
};

function createTexture({ pixels, width, height }: PreparedTexture, layers: number | undefined): Texture {
  if (pixels instanceof ImageBitmap) return new Texture(pixels);
  if (layers === undefined) return new DataTexture(pixels, width, height);
  // three does not take a texture of one layer for an array.
  const padded = layers > 1 ? pixels : new (pixels instanceof Uint8Array ? Uint8Array : Uint16Array)(pixels.length * 2);
  if (padded !== pixels) padded.set(pixels);
  return new DataArrayTexture(padded, width, height, Math.max(2, layers));
}

/** Uploads at once, so that the decoded pixels need not be kept. `tiles` has the UDIM number of each layer. */
export function uploadImage(
  renderer: WebGPURenderer,
  prepared: PreparedTexture,
  wrap: ImageRequest['wrap'],
  tiles?: number[],
): ImageTexture {
  const { width, height, pixels, srgb } = prepared;
  const texture = createTexture(prepared, tiles?.length);
  if (pixels instanceof Uint16Array) texture.type = HalfFloatType;
  if (!tiles) [texture.wrapS, texture.wrapT] = wrap.map((mode) => WRAPPINGS[mode]);
  texture.colorSpace = srgb ? SRGBColorSpace : NoColorSpace;
  texture.magFilter = LinearFilter;
  texture.minFilter = LinearMipmapLinearFilter;
  texture.anisotropy = 16;
  texture.flipY = false;
  texture.generateMipmaps = true;
  texture.needsUpdate = true;
  renderer.initTexture(texture);
  if (pixels instanceof ImageBitmap) pixels.close();
  else (texture as DataTexture).image.data = null;

  const layers = new Uint8Array(TILE_COLUMNS * TILE_ROWS);
  for (const [layer, tile] of tiles?.entries() ?? []) layers[tile - FIRST_TILE] = layer + 1;
  const tileLayers = tiles && createLookupTexture(layers, TILE_COLUMNS, TILE_ROWS);
  const levelBytes = width * height * (tiles?.length ?? 1) * (pixels instanceof Uint16Array ? 8 : 4);
  return {
    texture,
    width,
    height,
    tileLayers,
    bytes: Math.round((levelBytes * 4) / 3),
    dispose() {
      texture.dispose();
      tileLayers?.dispose();
    },
  };
}
