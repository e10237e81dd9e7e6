// How MaterialX's nodes filter an image, and what they find beyond its edges.
import { mix, vec2 } from 'three/tsl';
import type { Float, Vec2, Vec4 } from '../gpu/nodes.ts';
import type { Footprint, ImageReader, ImageSample } from '../shading/sample-image.ts';
import { slopesOf } from './operations.ts';

export interface Sampling {
  filter?: string;
  /** Along s and t, whether the default lies outside the image. */
  hasBorder?: [boolean, boolean];
  /** Where the image is absent too. */
  fallback: Vec4;
}

/** The nearest texel. Where texels are smaller than pixels they are still averaged. */
const readClosest = ({ sample, size }: ImageReader, st: Vec2, footprint: Footprint): ImageSample =>
  sample(st.mul(size).floor().add(0.5).div(size), footprint);

/** A cubic B-spline over 16 texels. Each pair of weights is one read between two texels. */
function readCubic({ sample, size }: ImageReader, st: Vec2, footprint: Footprint): ImageSample {
  const place = st.mul(size).sub(0.5);
  const [past, left] = [place.fract(), place.fract().oneMinus()];
  const outer = (t: Vec2) => t.mul(t).mul(t).div(6);
  const inner = (t: Vec2) =>
    t
      .mul(t)
      .mul(t.div(2).sub(1))
      .add(2 / 3);
  const upperShare = inner(left).add(outer(past));
  const lower = place.floor().add(0.5).sub(outer(left).div(upperShare.oneMinus())).div(size);
  const upper = place.floor().add(1.5).add(outer(past).div(upperShare)).div(size);
  const row = (t: Float) =>
    mix(sample(vec2(lower.x, t), footprint).texel, sample(vec2(upper.x, t), footprint).texel, upperShare.x);
  return { texel: mix(row(lower.y), row(upper.y), upperShare.y), isPresent: sample(st, footprint).isPresent };
}

const FILTERS = new Map([
  ['closest', readClosest],
  ['cubic', readCubic],
]);

export function readImage(image: ImageReader, st: Vec2, { filter = '', hasBorder, fallback }: Sampling): Vec4 {
  const { texel, isPresent } = FILTERS.get(filter)?.(image, st, slopesOf(st)) ?? image.sample(st);
  if (!hasBorder?.includes(true)) return mix(fallback, texel, isPresent);
  // The border is filtered like a row of texels.
  const depth = st.min(st.oneMinus()).mul(image.size);
  const { x, y } = filter === 'closest' ? depth.sign().saturate() : depth.add(0.5).saturate();
  return mix(fallback, texel, isPresent.mul(hasBorder[0] ? x : 1).mul(hasBorder[1] ? y : 1));
}
