import { float, int, mix, vec2, vec4 } from 'three/tsl';
import type { TextureNode } from 'three/webgpu';
import type { Float, Vec2, Vec4 } from '../gpu/nodes.ts';
import { perDrawTexture, perDrawVector } from '../gpu/per-draw.ts';
import type { Placeholders } from '../gpu/placeholders.ts';
import type { AssetHandle } from '../textures/asset-cache.ts';
import type { ImageRequest, ImageTexture, Wrap } from '../textures/image-texture.ts';
import { findLayer, TILE_ROWS } from '../textures/tile-table.ts';
import type { MaterialDraw } from './material.ts';

export interface BoundImage {
  request: ImageRequest;
  handle: AssetHandle<ImageTexture> | undefined;
  /** Among the images of its texture. */
  place: number;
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

const textureOf = ({ imageOf }: ImageSlot, draw: MaterialDraw) => imageOf(draw)?.handle?.value;

const contentOf = (slot: ImageSlot, draw: MaterialDraw) =>
  textureOf(slot, draw)?.images[slot.imageOf(draw)?.place ?? 0];

/** For s and t: 1 if the image wraps in that way, and otherwise 0. */
const wrapsBy = ({ imageOf }: ImageSlot, mode: Wrap): Vec2 =>
  perDrawVector<MaterialDraw>((draw, out) => {
    const wrap = imageOf(draw)?.request.wrap;
    return out.set(Number(wrap?.[0] === mode), Number(wrap?.[1] === mode), 0, 0);
  }).xy;

function sampleWhole(slot: ImageSlot): ImageReader['sample'] {
  const image = perDrawTexture<MaterialDraw>(slot.placeholders.image, (draw) => textureOf(slot, draw)?.texture);
  return (st, footprint) => {
    const read = image.sample(fromTop(st));
    const texel = slot.isVertexStage ? read.level(float(0)) : footprint ? readOver(read, footprint) : read;
    return { texel, isPresent: float(1) };
  };
}

/** The images of a stack share a sampler, so each is wrapped here. */
function wrapInShader(slot: ImageSlot): (st: Vec2) => Vec2 {
  const [repeats, mirrors] = [wrapsBy(slot, 'repeat'), wrapsBy(slot, 'mirror')];
  const mirrored = (st: Vec2) => st.div(2).fract().mul(2).sub(1).abs().oneMinus();
  return (st) => mix(mix(st.saturate(), st.fract(), repeats), mirrored(st), mirrors);
}

/** The binding of a texture of layers: a UDIM set, or a stack of images. */
export const bindLayers = (slot: ImageSlot): TextureNode =>
  perDrawTexture<MaterialDraw>(slot.placeholders.tiles, (draw) => textureOf(slot, draw)?.texture);

function sampleLayers(slot: ImageSlot, layers: TextureNode): ImageReader['sample'] {
  const table = Array.from({ length: slot.isTiled ? TILE_ROWS / 4 : 1 }, (_, index) =>
    perDrawVector<MaterialDraw>((draw, out) => {
      const tiles = contentOf(slot, draw)?.tiles;
      return tiles ? out.fromArray(tiles, 4 * index) : out.setScalar(0);
    }),
  );
  const wrap = slot.isTiled ? (st: Vec2) => st.fract() : wrapInShader(slot);
  // Wrapped coordinates jump, and their derivatives would pick the coarsest level there.
  return (st, footprint = [st.dFdx(), st.dFdy()]) => {
    const { layer, isPresent } = findLayer(table, slot.isTiled ? st.floor() : vec2(0));
    const read: TextureNode = layers.sample(fromTop(wrap(st))).depth(int(layer));
    return { texel: slot.isVertexStage ? read.level(float(0)) : readOver(read, footprint), isPresent };
  };
}

/** `layers` is given for an image that shares that binding with others. */
export function bindImage(slot: ImageSlot, layers = slot.isTiled ? bindLayers(slot) : undefined): ImageReader {
  const sample = layers ? sampleLayers(slot, layers) : sampleWhole(slot);
  const size = perDrawVector<MaterialDraw>((draw, out) => {
    const { width = 1, height = 1 } = contentOf(slot, draw) ?? {};
    return out.set(width, height, 0, 0);
  }).xy;
  const {
    x: isLoaded,
    y: isAwaited,
    z: isGrey,
  } = perDrawVector<MaterialDraw>((draw, out) => {
    const { value, isLoading = false } = slot.imageOf(draw)?.handle ?? {};
    return out.set(Number(value !== undefined), Number(isLoading && !value), Number(value?.isGrey === true), 0);
  });
  const hasBorder = slot.isTiled ? vec2(0) : wrapsBy(slot, 'black');
  return {
    size,
    sample(st, footprint) {
      const { texel, isPresent } = sample(st, footprint);
      // Neither back end has border colours, so the edge fades to zero here, over one texel.
      const inside = mix(vec2(1), st.min(st.oneMinus()).mul(size).add(0.5).saturate(), hasBorder);
      const color = mix(texel, vec4(texel.rrr, 1), isGrey).mul(inside.x.mul(inside.y));
      return {
        texel: mix(color, vec2(LOADING_GREY, 1).xxxy, isAwaited),
        isPresent: isPresent.mul(isLoaded).max(isAwaited),
      };
    },
  };
}
