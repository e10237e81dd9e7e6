import { Path } from '../../sdf/index.ts';
import type { Prim } from '../../stage/index.ts';
import { CollectionQuery } from '../collections/collection-query.ts';
import { getSceneChildren } from '../reading/hierarchy.ts';
import { readTargets, readToken } from '../reading/read-attribute.ts';

const CACHE_BEHAVIOR = 'lightList:cacheBehavior';

/** True for the light types, and for any prim that `LightAPI` is applied to, such as a mesh light. */
export function isLight(prim: Prim): boolean {
  return prim.hasAPI('LightAPI');
}

/** The prims that a light shines on. */
export function getLightLink(light: Prim): CollectionQuery {
  return new CollectionQuery(light, 'lightLink');
}

/** The prims that cast shadows from a light. */
export function getShadowLink(light: Prim): CollectionQuery {
  return new CollectionQuery(light, 'shadowLink');
}

/** The prims that a light filter affects. */
export function getFilterLink(filter: Prim): CollectionQuery {
  return new CollectionQuery(filter, 'filterLink');
}

/**
 * The lights and light filters at or under `root`, sorted.
 * With `consultCache` it visits only models, and takes the lists that they have stored.
 */
export function computeLightList(root: Prim, { consultCache = false } = {}): Path[] {
  const lights = new Set<Path>();
  const pending = [root];
  for (let prim = pending.pop(); prim; prim = pending.pop()) {
    const behavior = consultCache ? readToken(prim, CACHE_BEHAVIOR) : undefined;
    if (behavior?.startsWith('consume')) for (const path of readTargets(prim, 'lightList')) lights.add(path);
    if (behavior === 'consumeAndHalt') continue;
    if (isLight(prim) || prim.isA('LightFilter')) lights.add(prim.path);
    for (const child of getSceneChildren(prim)) if (!consultCache || child.isModel) pending.push(child);
  }
  return [...lights].sort(Path.compare);
}

function setCacheBehavior(prim: Prim, behavior: string): void {
  prim.createAttribute(CACHE_BEHAVIOR, 'token', { custom: false }).set(behavior);
}

/** Stores those of the lights that are under `prim` as its list. */
export function storeLightList(prim: Prim, lights: readonly Path[]): void {
  prim
    .createRelationship('lightList', { custom: false })
    .setTargets(lights.filter((path) => path.hasPrefix(prim.path)));
  setCacheBehavior(prim, 'consumeAndContinue');
}

export function invalidateLightList(prim: Prim): void {
  setCacheBehavior(prim, 'ignore');
}
