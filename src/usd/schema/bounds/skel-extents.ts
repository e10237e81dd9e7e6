import {
  extendBox,
  extendBoxByPoints,
  type Numbers,
  setEmptyBox,
  transformBox,
  transformPoints,
} from '../../gf/index.ts';
import { type Prim, type Time, TimeCode } from '../../stage/index.ts';
import { XformCache } from '../geom/xform-cache.ts';
import { readFloats } from '../reading/read-attribute.ts';
import { SkelCache } from '../skel/skel-cache.ts';
import { SkeletonQuery } from '../skel/skeleton-query.ts';
import type { SkinningQuery } from '../skel/skinning-query.ts';

function jointsExtent(pose: Float64Array, transform?: Numbers): Float32Array {
  const origins = pose.filter((_, index) => index % 16 >= 12 && index % 16 < 15);
  if (transform) transformPoints(origins, origins, transform);
  return extendBoxByPoints(setEmptyBox(new Float32Array(6)), origins);
}

/** How far a skinned prim reaches beyond the joints at rest. */
function paddingFor(query: SkinningQuery, restJoints: Float32Array): number {
  const extent = readFloats(query.prim, 'extent', TimeCode.earliest);
  if (extent?.length !== 6) return 0;
  const bound = transformBox(new Float64Array(6), extent, query.getGeomBindTransform(TimeCode.earliest));
  return Math.max(0, ...bound.map((limit, i) => (i < 3 ? restJoints[i] - limit : limit - restJoints[i])));
}

export function computeSkeletonExtent(skeleton: Prim, time?: Time): Float32Array | undefined {
  const pose = new SkeletonQuery(skeleton).computeJointSkelTransforms(time);
  return pose && jointsExtent(pose);
}

/** The posed joints of the skeletons under a SkelRoot, padded so as to hold what they skin. */
export function computeSkelRootExtent(root: Prim, time?: Time): Float32Array {
  const cache = new SkelCache();
  const bindings = cache.computeSkelBindings(root);
  if (bindings.size === 0) {
    for (const prim of root.traverse({ instanceProxies: true })) {
      if (prim.isA('Skeleton')) bindings.set(cache.getSkeletonQuery(prim), []);
    }
  }
  const extent = setEmptyBox(new Float32Array(6));
  // OpenUSD places the skeletons at the default time, and stages are framed by the result.
  const xforms = new XformCache();
  for (const [skeleton, skinned] of bindings) {
    const pose = skeleton.computeJointSkelTransforms(time);
    if (!pose?.length) continue;
    const rest = skeleton.computeJointSkelTransforms(time, { atRest: true });
    const restJoints = rest && jointsExtent(rest);
    const padding = skinned.reduce((most, query) => Math.max(most, restJoints ? paddingFor(query, restJoints) : 0), 0);
    const joints = jointsExtent(pose, xforms.getRelativeTransform(skeleton.prim, root).elements);
    const padded = joints.map((limit, i) => limit + (i < 3 ? -padding : padding));
    extendBox(extent, padded);
  }
  return extent;
}
