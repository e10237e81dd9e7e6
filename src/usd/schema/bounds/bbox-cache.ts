import {
  ArrayPool,
  BBox3d,
  extendBox,
  IDENTITY,
  invertMatrix,
  isEmptyBox,
  Matrix4d,
  multiplyMatrices,
  type Numbers,
  Range3d,
  setEmptyBox,
  setIdentityMatrix,
  transformBox,
} from '../../gf/index.ts';
import { valuesEqual } from '../../sdf/index.ts';
import { type Prim, type Time, timeValue } from '../../stage/index.ts';
import { getAuthoredPurpose, isSelfInvisible, PURPOSES } from '../geom/imageable.ts';
import { getInstancePrototypes } from '../geom/point-instancer.ts';
import { XformCache } from '../geom/xform-cache.ts';
import { XformQuery } from '../geom/xform-query.ts';
import { findUpwards, getSceneChildren } from '../reading/hierarchy.ts';
import { getAuthoredAttribute, readFloats, readToken } from '../reading/read-attribute.ts';
import { instancerExtent, pointBasedExtent } from './extent.ts';
import { computeShapeExtent } from './shape-extents.ts';
import { computeSkeletonExtent, computeSkelRootExtent } from './skel-extents.ts';

export interface BBoxOptions {
  /** The purposes whose prims count. Only `default` by default. */
  purposes?: readonly string[];
  /** Whether a model's `extentsHint` stands in for everything under it. */
  useExtentsHint?: boolean;
  ignoreVisibility?: boolean;
}

/** A box, with the matrix that takes it to its prim's space if it is aligned in another. */
interface Bound {
  box: Numbers;
  matrix?: Numbers;
}

/** A child, and what takes its bound to the space of its parent. */
interface PlacedChild {
  bound: Bound;
  local: Float64Array;
}

/** What was worked out for a prim, at a time and in a frame. */
interface Known<T> {
  value: T;
  time: Time | undefined;
  toFrame: Numbers;
  varies: boolean;
}

/** By inherited purpose, since instances that share a prototype may differ in it. */
type Memory<T> = Map<string | undefined, Map<Prim, Known<T>>>;

function startsFrame(prim: Prim): boolean {
  const { kind, stage } = prim;
  return kind !== '' && (stage.registry.kindIsA(kind, 'component') || stage.registry.kindIsA(kind, 'subcomponent'));
}

/**
 * Bounds of prims and all under them at one time. Make a new one after edits.
 * As in OpenUSD, children are gathered in a box aligned with the nearest component, or else with the world.
 */
export class BBoxCache {
  readonly #purposes: readonly string[];
  readonly #arrays = new ArrayPool();
  readonly #groups: Memory<Bound> = new Map();
  readonly #prototypes: Memory<PlacedChild[]> = new Map();
  #xforms: XformCache;
  /** Counts the uses of remembered bounds and transforms that may vary, which the stage's count of reads does not see. */
  #varyingReuses = 0;

  constructor(
    time?: Time,
    private readonly options: BBoxOptions = {},
  ) {
    this.#purposes = options.purposes ?? ['default'];
    this.#xforms = new XformCache(time);
  }

  get time(): Time | undefined {
    return this.#xforms.time;
  }

  /** Moves to another time, and keeps the bounds of what is not animated. */
  setTime(time?: Time): void {
    // The default time sees no animation, so it shares nothing with the others.
    if (Number.isNaN(timeValue(time)) !== Number.isNaN(timeValue(this.time))) {
      this.#groups.clear();
      this.#prototypes.clear();
    }
    this.#xforms = new XformCache(time);
  }

  computeWorldBound(prim: Prim): BBox3d {
    return this.computeUntransformedBound(prim).transform(this.#xforms.getLocalToWorld(prim));
  }

  /** In the space of the prim's parent. */
  computeLocalBound(prim: Prim): BBox3d {
    return this.computeUntransformedBound(prim).transform(this.#xforms.getLocalTransform(prim));
  }

  computeRelativeBound(prim: Prim, ancestor: Prim): BBox3d {
    return this.computeUntransformedBound(prim).transform(this.#xforms.getRelativeTransform(prim, ancestor));
  }

  /** In the prim's own space. Its own visibility and that of its ancestors do not count. */
  computeUntransformedBound(prim: Prim): BBox3d {
    const frame = findUpwards(prim, (each) => (startsFrame(each) ? each : undefined));
    const toFrame = frame ? this.#xforms.getRelativeTransform(prim, frame) : this.#xforms.getLocalToWorld(prim);
    const bound = this.#bound(prim, findUpwards(prim.parent, getAuthoredPurpose), Float64Array.from(toFrame.elements));
    return bound ? new BBox3d(Range3d.from(bound.box), new Matrix4d(bound.matrix)) : new BBox3d();
  }

  #bound(prim: Prim, inheritedPurpose: string | undefined, toFrame: Numbers): Bound | undefined {
    const hint = this.options.useExtentsHint && prim.isModel && readFloats(prim, 'extentsHint', this.time);
    if (hint) return this.#boundFromHint(hint);
    const purpose = getAuthoredPurpose(prim) ?? inheritedPurpose;
    if (prim.isA('Boundable')) {
      const counts = this.#purposes.includes(purpose ?? readToken(prim, 'purpose') ?? 'default');
      const box = counts ? computeExtent(prim, this.time) : undefined;
      // A character with blend shapes alone has no joints to measure, so its children are measured.
      if (!(box && isEmptyBox(box) && prim.isA('SkelRoot'))) return box && { box };
    }
    const frame = startsFrame(prim) ? IDENTITY : toFrame;
    return this.#remember(this.#groups, purpose, prim, frame, () => this.#groupBound(prim, purpose, frame));
  }

  #boundFromHint(hint: Float32Array): Bound {
    const box = setEmptyBox(new Float64Array(6));
    for (const [index, purpose] of PURPOSES.entries()) {
      if (6 * index + 6 <= hint.length && this.#purposes.includes(purpose)) extendBox(box, hint, 0, 6 * index);
    }
    return { box };
  }

  #groupBound(prim: Prim, purpose: string | undefined, outerFrame: Numbers): Bound {
    const fromFrame = setIdentityMatrix(this.#newMatrix());
    const toFrame = invertMatrix(fromFrame, outerFrame) === 0 ? IDENTITY : outerFrame;
    const { prototype } = prim;
    const children = prototype ? this.#placePrototype(prototype, purpose) : this.#placeChildren(prim, purpose, toFrame);

    const box = setEmptyBox(new Float64Array(6));
    const childBox = new Float64Array(6);
    const matrix = this.#newMatrix();
    for (const { bound, local } of children) {
      multiplyMatrices(matrix, local, toFrame);
      if (bound.matrix) multiplyMatrices(matrix, bound.matrix, matrix);
      extendBox(box, transformBox(childBox, bound.box, matrix));
    }
    return { box, matrix: fromFrame };
  }

  #placePrototype(prototype: Prim, purpose: string | undefined): PlacedChild[] {
    const place = () => this.#placeChildren(prototype, purpose, IDENTITY);
    return this.#remember(this.#prototypes, purpose, prototype, IDENTITY, place);
  }

  #placeChildren(parent: Prim, purpose: string | undefined, toFrame: Numbers): PlacedChild[] {
    const placed: PlacedChild[] = [];
    for (const child of getSceneChildren(parent)) {
      if (child.isA('Typed') && !child.isA('Imageable')) continue;
      if (!this.options.ignoreVisibility && isSelfInvisible(child, this.time)) continue;
      const query = new XformQuery(child);
      const local = query.evaluate(this.time, this.#newMatrix());
      if (query.resetsXformStack) {
        local.set(this.#xforms.getRelativeTransform(child, parent).elements);
        this.#varyingReuses++;
      }
      const bound = this.#bound(child, purpose, multiplyMatrices(this.#newMatrix(), local, toFrame));
      if (bound) placed.push({ bound, local });
    }
    return placed;
  }

  #newMatrix(): Float64Array {
    return this.#arrays.allocate(Float64Array, 16);
  }

  #remember<T>(memory: Memory<T>, purpose: string | undefined, prim: Prim, toFrame: Numbers, make: () => T): T {
    const byPrim = memory.get(purpose) ?? new Map<Prim, Known<T>>();
    memory.set(purpose, byPrim);
    const known = byPrim.get(prim);
    const { time } = this;
    // A still prim's box is aligned anew when an ancestor has moved.
    if (known && (known.time === time || (!known.varies && valuesEqual(known.toFrame, toFrame)))) {
      if (known.varies) this.#varyingReuses++;
      return known.value;
    }
    const before = prim.stage.animatedReads + this.#varyingReuses;
    const value = make();
    byPrim.set(prim, { value, time, toFrame, varies: prim.stage.animatedReads + this.#varyingReuses > before });
    return value;
  }
}

/** Instancers whose extent is being computed. One that is among its own prototypes would never finish. */
const instancersInProgress = new WeakSet<Prim>();

/** A boundable prim's box in its own space, as minimum and maximum: the authored one, or else one from its geometry. */
export function computeExtent(prim: Prim, time?: Time): Float32Array | undefined {
  const authored = getAuthoredAttribute(prim, 'extent')?.get(time);
  return authored instanceof Float32Array && authored.length === 6 ? authored : computeExtentFromGeometry(prim, time);
}

/** Like `computeExtent`, but ignores the `extent` attribute. */
export function computeExtentFromGeometry(prim: Prim, time?: Time): Float32Array | undefined {
  if (prim.isA('PointBased')) return pointBasedExtent(prim, time);
  if (prim.isA('PointInstancer')) return measureInstancer(prim, time);
  if (prim.isA('Skeleton')) return computeSkeletonExtent(prim, time);
  if (prim.isA('SkelRoot')) return computeSkelRootExtent(prim, time);
  return computeShapeExtent(prim, time);
}

function measureInstancer(instancer: Prim, time: Time | undefined): Float32Array | undefined {
  if (instancersInProgress.has(instancer)) return undefined;
  const cache = new BBoxCache(time, { purposes: ['default', 'proxy', 'render'] });
  instancersInProgress.add(instancer);
  try {
    const bounds = getInstancePrototypes(instancer).map(
      (prototype) => prototype && cache.computeUntransformedBound(prototype),
    );
    return instancerExtent(instancer, time, bounds);
  } finally {
    instancersInProgress.delete(instancer);
  }
}

export function computeWorldBound(prim: Prim, time?: Time, options?: BBoxOptions): BBox3d {
  return new BBoxCache(time, options).computeWorldBound(prim);
}

export function computeLocalBound(prim: Prim, time?: Time, options?: BBoxOptions): BBox3d {
  return new BBoxCache(time, options).computeLocalBound(prim);
}

export function computeUntransformedBound(prim: Prim, time?: Time, options?: BBoxOptions): BBox3d {
  return new BBoxCache(time, options).computeUntransformedBound(prim);
}

/** A value for a model's `extentsHint`: one box for each of `PURPOSES`, without empty ones at the end. */
export function computeExtentsHint(prim: Prim, time?: Time): Float32Array {
  const ranges = PURPOSES.map((each) =>
    computeUntransformedBound(prim, time, { purposes: [each] }).computeAlignedRange(),
  );
  const count = Math.max(1, ranges.findLastIndex((range) => !range.isEmpty()) + 1);
  return Float32Array.from(ranges.slice(0, count).flatMap((range) => range.toArray()));
}
