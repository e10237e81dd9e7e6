import type { PrimSpec } from '../../sdf/index.ts';
import { COMPOSITION_LIMITS } from '../errors/limits.ts';
import { specHasArcs } from '../graph/arc-signature.ts';
import type { PrimIndex } from '../graph/prim-index.ts';

/** With both a prim and its specs within this depth, nothing below it can pass the limit. */
const SAFE_DEPTH = COMPOSITION_LIMITS.primDepth / 2;

/**
 * Tells from the specs alone that there are no arcs or clips below a prim.
 * Composing such a subtree could bring no layer, instance or error, so it can wait until its prims are asked for.
 */
export class ArclessSubtrees {
  private readonly sizes = new Map<PrimSpec, number>();

  /** The most prims that any one spec puts below the prim. Infinite if there are arcs or clips below it. */
  measure(index: PrimIndex): number {
    const { graph, depth, opinions } = index;
    if (!graph.passesDown || depth > SAFE_DEPTH) return Infinity;
    let size = 0;
    for (let i = 0; i < opinions.length && size < Infinity; i++) {
      const { spec } = opinions[i];
      if (spec.children.length > 0) size = Math.max(size, this.measureSpec(spec, spec.path.depth));
    }
    return size;
  }

  clear(): void {
    this.sizes.clear();
  }

  private measureSpec(spec: PrimSpec, depth: number): number {
    let size = this.sizes.get(spec);
    if (size !== undefined) return size;
    const { children } = spec;
    size = depth < SAFE_DEPTH ? children.length : Infinity;
    for (let i = 0; i < children.length && size < Infinity; i++) {
      const child = children[i];
      if (child.hasOptionalFields && (specHasArcs(child) || child.hasField('clips'))) size = Infinity;
      else if (child.children.length > 0) size += this.measureSpec(child, depth + 1);
    }
    this.sizes.set(spec, size);
    return size;
  }
}
