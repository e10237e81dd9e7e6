import { type PrimvarMap, writeStillTransform } from '../../usd/schema/index.ts';
import type { PrimView } from '../../usd/stage/index.ts';
import type { BoundMaterial, Drawable } from '../adapters/adapter.ts';
import { AuthoredNames } from '../adapters/authored-names.ts';
import { allocateMatrix } from '../geometry/array-pool.ts';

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

/** Lets an asset that is referenced many times, though not instanced, be read once. Make a new one after any edit. */
export class SharedReadings {
  readonly #byOpinions = new Map<object, SharedReading>();

  /** Nothing for a prim whose opinions are its own. */
  find(prim: PrimView): SharedReading | undefined {
    const opinions = prim.sharedOpinions;
    if (!opinions) return undefined;
    let reading = this.#byOpinions.get(opinions);
    if (!reading) {
      reading = { names: AuthoredNames.of(prim), localMatrix: undefined, mesh: undefined };
      this.#byOpinions.set(opinions, reading);
    }
    return reading;
  }

  /** Like `writeStillTransform`, but worked out once for all copies. */
  writeStillTransform(prim: PrimView, out: Float64Array, reading = this.find(prim)): boolean {
    if (reading?.localMatrix) out.set(reading.localMatrix);
    else if (!writeStillTransform(prim, out)) return false;
    else if (reading) {
      reading.localMatrix = allocateMatrix();
      reading.localMatrix.set(out);
    }
    return true;
  }
}
