import type { Attribute, Prim, Time } from '../../stage/index.ts';
import { findUpwards } from '../reading/hierarchy.ts';
import { getAuthoredAttribute, readTargets, readToken } from '../reading/read-attribute.ts';

/** In the order that an extents hint lists them. */
export const PURPOSES = ['default', 'render', 'proxy', 'guide'] as const;
export type Purpose = (typeof PURPOSES)[number];

/** The prim's own visibility, if it counts. */
export function getVisibilityAttribute(prim: Prim): Attribute | undefined {
  return prim.isA('Imageable') ? prim.getAttribute('visibility') : undefined;
}

/** Whether the prim hides itself, whatever its ancestors say. */
export function isSelfInvisible(prim: Prim, time?: Time): boolean {
  return prim.isA('Imageable') && readToken(prim, 'visibility', time) === 'invisible';
}

export function computeVisibility(prim: Prim, time?: Time): 'inherited' | 'invisible' {
  return findUpwards(prim, (each) => isSelfInvisible(each, time) || undefined) ? 'invisible' : 'inherited';
}

/** The visibility for one purpose, as `VisibilityAPI` refines it: `visible`, `invisible` or `inherited`. */
export function computeEffectiveVisibility(prim: Prim, purpose: Purpose = 'default', time?: Time): string {
  if (computeVisibility(prim, time) === 'invisible') return 'invisible';
  if (purpose === 'default') return 'visible';
  const authored = findUpwards(prim, (each) =>
    each.hasAPI('VisibilityAPI') ? getAuthoredAttribute(each, `${purpose}Visibility`)?.get<string>(time) : undefined,
  );
  return authored ?? (purpose === 'guide' ? 'invisible' : 'inherited');
}

/** The prim's own purpose, which its descendants inherit unless they have theirs. */
export function getAuthoredPurpose(prim: Prim): string | undefined {
  const purpose = prim.isA('Imageable') ? getAuthoredAttribute(prim, 'purpose')?.get() : undefined;
  return typeof purpose === 'string' ? purpose : undefined;
}

export function computePurpose(prim: Prim): string {
  return findUpwards(prim, getAuthoredPurpose) ?? readToken(prim, 'purpose') ?? 'default';
}

/** The proxy that stands in for the outermost `render` prim at or above `prim`. */
export function computeProxyPrim(prim: Prim): Prim | undefined {
  if (computePurpose(prim) !== 'render') return undefined;
  let root = prim;
  while (root.parent && computePurpose(root.parent) === 'render') root = root.parent;
  const targets = readTargets(root, 'proxyPrim');
  const proxy = targets.length === 1 ? prim.stage.getPrimAtPath(targets[0]) : undefined;
  return proxy && computePurpose(proxy) === 'proxy' ? proxy : undefined;
}

export function makeInvisible(prim: Prim, time?: Time): void {
  if (prim.isA('Imageable') && !isSelfInvisible(prim, time)) prim.getAttribute('visibility')?.set('invisible', time);
}

/** Reveals the prim and its invisible ancestors, and hides the other prims that this would reveal. */
export function makeVisible(prim: Prim, time?: Time): void {
  const lineage: Prim[] = [];
  findUpwards(prim, (each) => void lineage.unshift(each));
  let wasHidden = false;
  for (const each of lineage) {
    const siblings = wasHidden ? (each.parent?.getChildren({ all: true }) ?? []) : [];
    for (const sibling of siblings) if (sibling !== each) makeInvisible(sibling, time);
    if (!isSelfInvisible(each, time)) continue;
    each.getAttribute('visibility')?.set('inherited', time);
    wasHidden = true;
  }
}
