import { type PrimvarMap, writeStillTransform } from '../../usd/schema/index.ts';
import type { Prim } from '../../usd/stage/index.ts';
import type { BoundMaterial, Drawable } from '../adapters/adapter.ts';
import { AuthoredNames } from '../adapters/authored-names.ts';
import { allocateMatrix } from '../geometry/array-pool.ts';
import type { SceneNode } from './scene-node.ts';

/** What was read from one copy of a referenced prim. It holds only what does not vary over time. */
export interface SharedReading {
  readonly names: AuthoredNames;
  localMatrix: Float64Array | undefined;
  mesh: SharedMesh | undefined;
}

export interface SharedMesh {
  readonly material: BoundMaterial | undefined;
  readonly first: readonly Drawable[];
  /** The same shapes, with the constant primvars that follow from what a copy inherits. */
  readonly byInherited: Map<PrimvarMap, readonly Drawable[]>;
}

function areAlike(kept: PrimvarMap, inherited: PrimvarMap, time: number): boolean {
  if (kept.size !== inherited.size) return false;
  for (const name of kept.keys()) {
    const [a, b] = [kept.get(name), inherited.get(name)];
    if (!a || !b || a.mightBeTimeVarying || b.mightBeTimeVarying) return false;
    if (a.get(time) !== b.get(time) || a.getIndices(time) !== b.getIndices(time)) return false;
  }
  return true;
}

/** Lets an asset that is referenced many times, though not instanced, be read once. Make a new one after any edit. */
export class SharedReadings {
  readonly #byOpinions = new Map<object, SharedReading>();
  readonly #originals = new Map<object, SceneNode>();

  /** Nothing for a prim whose opinions are its own. */
  find(prim: Prim): SharedReading | undefined {
    const opinions = prim.sharedOpinions;
    if (!opinions) return undefined;
    let reading = this.#byOpinions.get(opinions);
    if (!reading) {
      reading = { names: AuthoredNames.of(prim), localMatrix: undefined, mesh: undefined };
      this.#byOpinions.set(opinions, reading);
    }
    return reading;
  }

  /** For each child prim of `parent`, the node in an earlier copy that can be read in its place. */
  matchOriginals(parent: SceneNode, prims: readonly Prim[], time: number): (SceneNode | undefined)[] | undefined {
    const nodes = (parent.original ?? this.#findOriginal(parent, time))?.children;
    if (!nodes) return undefined;
    let next = 0;
    // The nodes are in the order of the prims, but some prims have none.
    return prims.map(({ name }) => {
      const node = nodes.at(next)?.prim.name === name ? nodes[next++] : undefined;
      return node?.isRemoved === false && node.prim.isPlain ? node : undefined;
    });
  }

  /** Like `writeStillTransform`, but worked out once for all copies. */
  writeStillTransform(prim: Prim, out: Float64Array): boolean {
    const reading = this.find(prim);
    if (reading?.localMatrix) out.set(reading.localMatrix);
    else if (!writeStillTransform(prim, out)) return false;
    else if (reading) {
      reading.localMatrix = allocateMatrix();
      reading.localMatrix.set(out);
    }
    return true;
  }

  /** An earlier node whose children are those of `node`, and inherit the same. */
  #findOriginal(node: SceneNode, time: number): SceneNode | undefined {
    // The models in a group inherit its draw mode.
    const key = !node.prim.isGroup && node.prim.sharedChildren;
    if (!key) return undefined;
    const original = this.#originals.get(key);
    if (original && areAlike(original.primvars, node.primvars, time)) return original;
    this.#originals.set(key, node);
    return undefined;
  }
}
