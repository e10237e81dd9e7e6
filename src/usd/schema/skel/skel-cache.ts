import type { Prim } from '../../stage/index.ts';
import { findSkelRoot, getInheritedSkeleton, isSkinnable } from './bindings.ts';
import { SkeletonQuery } from './skeleton-query.ts';
import { SkinningQuery } from './skinning-query.ts';

/** Lets the prims that one skeleton deforms share the work of posing it. Make a new one after edits. */
export class SkelCache {
  readonly #skeletons = new Map<Prim, SkeletonQuery>();

  getSkeletonQuery(skeleton: Prim): SkeletonQuery {
    const query = this.#skeletons.get(skeleton) ?? new SkeletonQuery(skeleton);
    this.#skeletons.set(skeleton, query);
    return query;
  }

  /** `undefined` unless the prim is under a SkelRoot, and bound to a skeleton with joint weights or blend shapes. */
  getSkinningQuery(prim: Prim): SkinningQuery | undefined {
    const skeleton = isSkinnable(prim) && findSkelRoot(prim) ? getInheritedSkeleton(prim) : undefined;
    const query = skeleton && new SkinningQuery(prim, this.getSkeletonQuery(skeleton));
    return query && (query.hasJointInfluences || query.hasBlendShapes || query.problem) ? query : undefined;
  }

  /** The skeletons that deform prims under `root`, each with those prims. */
  computeSkelBindings(root: Prim): Map<SkeletonQuery, SkinningQuery[]> {
    const bindings = new Map<SkeletonQuery, SkinningQuery[]>();
    const prims = root.traverse({ instanceProxies: true });
    for (const prim of prims) {
      if (!prim.isA('Imageable') || isSkinnable(prim)) prims.pruneChildren();
      const query = this.getSkinningQuery(prim);
      if (query) bindings.set(query.skeleton, [...(bindings.get(query.skeleton) ?? []), query]);
    }
    return bindings;
  }
}
