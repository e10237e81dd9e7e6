import type { Prim } from '../../stage/index.ts';

/** The first answer that `read` gives, going up from `prim` to its root prim. */
export function findUpwards<T>(prim: Prim | undefined, read: (prim: Prim) => T | undefined): T | undefined {
  for (let current = prim; current && !current.isPseudoRoot; current = current.parent) {
    const found = read(current);
    if (found !== undefined) return found;
  }
  return undefined;
}

/** The children that are part of the scene, loaded or not. Those of an instance are instance proxies. */
export function getSceneChildren(prim: Prim): Prim[] {
  const children = prim.getChildren({ all: true, instanceProxies: true });
  return children.filter((child) => child.isActive && child.isDefined && !child.isAbstract);
}
