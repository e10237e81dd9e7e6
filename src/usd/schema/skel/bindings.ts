import type { Prim } from '../../stage/index.ts';
import { findUpwards } from '../reading/hierarchy.ts';

/** The nearest binding decides, even one that is empty or names a prim of the wrong type. */
function findBound(prim: Prim, relationshipName: string, schema: string): Prim | undefined {
  const binding = findUpwards(prim, (each) => {
    const relationship = each.hasAPI('SkelBindingAPI') ? each.getRelationship(relationshipName) : undefined;
    return relationship?.hasAuthoredTargets ? relationship : undefined;
  });
  const path = binding?.getForwardedTargets().at(0);
  const target = path && prim.stage.getPrimAtPath(path);
  return target?.isActive && target.isA(schema) ? target : undefined;
}

export function getInheritedSkeleton(prim: Prim): Prim | undefined {
  return findBound(prim, 'skel:skeleton', 'Skeleton');
}

export function getInheritedAnimationSource(prim: Prim): Prim | undefined {
  return findBound(prim, 'skel:animationSource', 'SkelAnimation');
}

/** The nearest SkelRoot at or above the prim. Nothing is skinned outside one. */
export function findSkelRoot(prim: Prim): Prim | undefined {
  return findUpwards(prim, (each) => (each.isA('SkelRoot') ? each : undefined));
}

export function isSkinnable(prim: Prim): boolean {
  return prim.isA('Boundable') && !prim.isA('Skeleton') && !prim.isA('SkelRoot');
}
