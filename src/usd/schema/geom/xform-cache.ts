import { Matrix4d } from '../../gf/index.ts';
import type { Prim, Time } from '../../stage/index.ts';
import { XformQuery } from './xform-query.ts';

/** Transforms of many prims at one time, sharing the work on their ancestors. Make a new one after edits. */
export class XformCache {
  readonly #identity = new Matrix4d();
  readonly #worlds = new Map<Prim, Matrix4d>();

  constructor(readonly time?: Time) {}

  getLocalTransform(prim: Prim): Matrix4d {
    return computeLocalTransform(prim, this.time);
  }

  getLocalToWorld(prim: Prim): Matrix4d {
    const pending: Prim[] = [];
    let world: Matrix4d | undefined;
    for (let current: Prim | undefined = prim; current && !world; current = current.parent) {
      world = this.#worlds.get(current);
      if (!world) pending.push(current);
    }
    world ??= this.#identity;
    for (const each of pending.reverse()) {
      const query = new XformQuery(each);
      if (query.resetsXformStack) world = this.#identity;
      if (query.ops.length > 0) world = new Matrix4d(query.evaluate(this.time)).multiply(world);
      this.#worlds.set(each, world);
    }
    return world;
  }

  getParentToWorld(prim: Prim): Matrix4d {
    return prim.parent ? this.getLocalToWorld(prim.parent) : this.#identity;
  }

  /** From the space of `prim` to that of `ancestor`. */
  getRelativeTransform(prim: Prim, ancestor: Prim): Matrix4d {
    let relative = this.#identity;
    const start = prim.path.hasPrefix(ancestor.path) ? prim : undefined;
    for (let current = start; current !== ancestor; current = current.parent) {
      const query = current && new XformQuery(current);
      if (!current || !query || query.resetsXformStack) {
        return this.getLocalToWorld(prim).multiply(this.getLocalToWorld(ancestor).getInverse());
      }
      relative = relative.multiply(new Matrix4d(query.evaluate(this.time)));
    }
    return relative;
  }
}

export function computeLocalTransform(prim: Prim, time?: Time): Matrix4d {
  return new Matrix4d(new XformQuery(prim).evaluate(time));
}

export function computeLocalToWorldTransform(prim: Prim, time?: Time): Matrix4d {
  return new XformCache(time).getLocalToWorld(prim);
}

export function computeParentToWorldTransform(prim: Prim, time?: Time): Matrix4d {
  return new XformCache(time).getParentToWorld(prim);
}
