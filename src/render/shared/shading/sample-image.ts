import { float, int, ivec2, mix, vec2 } from 'three/tsl';
import type { TextureNode } from 'three/webgpu';
import type { Float, Vec2, Vec4 } from '../gpu/nodes.ts';
import { perDrawFloat, perDrawTexture, perDrawVector } from '../gpu/per-draw.ts';
import type { Placeholders } from '../gpu/placeholders.ts';
import type { AssetHandle } from '../textures/asset-cache.ts';
import { type ImageRequest, type ImageTexture, TILE_COLUMNS, TILE_ROWS } from '../textures/image-texture.ts';
import type { MaterialDraw } from './material.ts';

export interface BoundImage {
  request: ImageRequest;
  handle: AssetHandle<ImageTexture> | undefined;
}

/** What is the same for all the images that one read of a shader may meet. */
export interface ImageSlot {
  isTiled: boolean;
  /** The vertex stage has no derivatives, so it reads the finest level. */
  isVertexStage: boolean;
  placeholders: Placeholders;
  imageOf(draw: MaterialDraw): BoundImage | undefined;
}

export interface ImageSample {
  texel: Vec4;
  /** 0 where there is no image or no such tile, and otherwise 1. */
  isPresent: Float;
}

/** How far the coordinates move from one pixel to the next, across and up. */
export type Footprint = readonly [Vec2, Vec2];

/** One binding of an image, which any number of reads share. */
export interface ImageReader {
  /** In texels. For a UDIM set, of one tile. */
  size: Vec2;
  /** Reads at `st`, with (0, 0) at the bottom left. Coordinates that jump between pixels need a `footprint`. */
  sample(st: Vec2, footprint?: Footprint): ImageSample;
}

/** Stands in for an image that is on its way. */
const LOADING_GREY = 0.5;

/** Rows were uploaded from the top, and t runs from the bottom. */
const fromTop = (st: Vec2) => vec2(st.x, st.y.oneMinus());

const readOver = (read: TextureNode, [across, up]: Footprint) =>
  read.grad(across.mul(vec2(1, -1)), up.mul(vec2(1, -1)));

function sampleWhole({ isVertexStage, placeholders, imageOf }: ImageSlot): ImageReader['sample'] {
  const image = perDrawTexture<MaterialDraw>(placeholders.image, (draw) => imageOf(draw)?.handle?.value?.texture);
  // Neither back end has border colours, so the edge fades to zero here, over one texel.
  const border = perDrawVector<MaterialDraw>((draw, out) => {
    const { request, handle } = imageOf(draw) ?? {};
    const [s, t] = request && handle?.value ? request.wrap : [];
    return out.set(handle?.value?.width ?? 1, handle?.value?.height ?? 1, Number(s === 'black'), Number(t === 'black'));
  });
  return (st, footprint) => {
    const inside = mix(vec2(1), st.min(st.oneMinus()).mul(border.xy).add(0.5).saturate(), border.zw);
    const read = image.sample(fromTop(st));
    const texel = isVertexStage ? read.level(float(0)) : footprint ? readOver(read, footprint) : read;
    return { texel: texel.mul(inside.x.mul(inside.y)), isPresent: float(1) };
  };
}

function sampleTiles({ isVertexStage, placeholders, imageOf }: ImageSlot): ImageReader['sample'] {
  const tiles = perDrawTexture<MaterialDraw>(placeholders.tiles, (draw) => imageOf(draw)?.handle?.value?.texture);
  const layers = perDrawTexture<MaterialDraw>(placeholders.bytes, (draw) => imageOf(draw)?.handle?.value?.tileLayers);
  // The fractions jump between tiles, and their derivatives would pick the coarsest level there.
  return (st, footprint = [st.dFdx(), st.dFdy()]) => {
    const tile = st.floor();
    const clamped = tile.clamp(vec2(0), vec2(TILE_COLUMNS - 1, TILE_ROWS - 1));
    const isInRange = tile.distance(clamped).min(1).oneMinus();
    const layer = layers.load(ivec2(clamped)).x.mul(255).round().mul(isInRange);
    const read: TextureNode = tiles.sample(fromTop(st.fract())).depth(int(layer.sub(1).max(0)));
    return { texel: isVertexStage ? read.level(float(0)) : readOver(read, footprint), isPresent: layer.min(1) };
  };
}

export function bindImage(slot: ImageSlot): ImageReader {
  const sample = (slot.isTiled ? sampleTiles : sampleWhole)(slot);
  const isLoaded = perDrawFloat<MaterialDraw>((draw) => Number(slot.imageOf(draw)?.handle?.value !== undefined));
  const isAwaited = perDrawFloat<MaterialDraw>((draw) => {
    const handle = slot.imageOf(draw)?.handle;
    return Number(handle?.isLoading === true && !handle.value);
  });
  return {
    size: perDrawVector<MaterialDraw>((draw, out) => {
      const { width = 1, height = 1 } = slot.imageOf(draw)?.handle?.value ?? {};
      return out.set(width, height, 0, 0);
    }).xy,
    sample(st, footprint) {
      const { texel, isPresent } = sample(st, footprint);
      return {
        texel: mix(texel, vec2(LOADING_GREY, 1).xxxy, isAwaited),
        isPresent: isPresent.mul(isLoaded).max(isAwaited),
      };
    },
  };
}
