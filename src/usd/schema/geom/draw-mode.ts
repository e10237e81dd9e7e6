import type { Prim } from '../../stage/index.ts';
import { findUpwards } from '../reading/hierarchy.ts';
import { getAuthoredAttribute } from '../reading/read-attribute.ts';

function ownDrawMode(prim: Prim): string | undefined {
  const mode = prim.isModel ? getAuthoredAttribute(prim, 'model:drawMode')?.get() : undefined;
  return typeof mode === 'string' && mode !== 'inherited' ? mode : undefined;
}

/** `default`, `origin`, `bounds` or `cards`, from the nearest model that chooses one. */
export function computeDrawMode(prim: Prim): string {
  return findUpwards(prim, ownDrawMode) ?? 'default';
}

/** Whether a draw mode other than `default` takes effect at this prim, in place of all below it. */
export function appliesDrawMode(prim: Prim): boolean {
  if (!prim.isModel || prim.isPseudoRoot) return false;
  return (getAuthoredAttribute(prim, 'model:applyDrawMode')?.get() ?? prim.isComponent) === true;
}
