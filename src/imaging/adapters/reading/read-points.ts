import { computePointsAtTime, type SkinningQuery } from '../../../usd/schema/index.ts';
import type { DrawContext } from './drawable.ts';

const NO_POINTS = new Float32Array(0);

/** How a prim is skinned, if it is. */
export function findSkinning(context: DrawContext): SkinningQuery | undefined {
  const { reader, cache, skeletons } = context;
  const skinning =
    context.inheritsSkeleton && cache.share(reader.prim, [skeletons], () => skeletons.getSkinningQuery(reader.prim));
  if (!skinning) return undefined;
  context.dependOnStage();
  if (skinning.mightBeTimeVarying) reader.varies = true;
  return skinning;
}

/** Skins points, and reports what stands in the way of that. */
export function applySkinning({ reader }: DrawContext, skinning: SkinningQuery | undefined, points: Float32Array) {
  if (!skinning) return points;
  const skinned = skinning.computePoints(points, reader.time);
  if (skinning.problem) reader.warn('invalid-skinning', skinning.problem);
  return skinned;
}

/** A prim's `points`, moved on by its velocities between time samples. */
export function readPoints({ reader }: DrawContext): Float32Array {
  // Not converted from another type: Storm leaves such a prim out, and OpenUSD finds no bounds for it.
  const points = reader.sample(reader.prim.getAttribute('points')) ?? NO_POINTS;
  if (!(points instanceof Float32Array)) {
    reader.warn('invalid-points', 'Its points are not of the type point3f[].');
    return NO_POINTS;
  }
  if (!reader.prim.hasAuthoredProperty('velocities')) return points;
  // Even a single sample moves if it has velocities.
  if (reader.prim.getAttribute('velocities')?.getResolveInfo().source !== 'default') reader.varies = true;
  return computePointsAtTime(reader.prim, reader.time) ?? points;
}

export function areFinite(values: Float32Array): boolean {
  let sum = 0;
  for (let i = 0; i < values.length; i++) sum += values[i];
  return Number.isFinite(sum);
}

/** Moves the points that are not finite onto one that is, and says which they were. */
export function replaceBadPoints(points: Float32Array): { points: Float32Array; isBad: Uint8Array } {
  const isBad = new Uint8Array(points.length / 3).map((_, i) => (areFinite(points.subarray(i * 3, i * 3 + 3)) ? 0 : 1));
  const good = isBad.indexOf(0) * 3;
  return {
    isBad,
    points: points.map((value, i) => (isBad[Math.floor(i / 3)] ? (points[good + (i % 3)] ?? 0) : value)),
  };
}
