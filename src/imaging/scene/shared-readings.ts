import { type PrimvarMap, writeStillTransform } from '../../usd/schema/index.ts';
import type { Prim } from '../../usd/stage/index.ts';
import type { BoundMaterial, Drawable } from '../adapters/adapter.ts';
import { AuthoredNames } from '../adapters/authored-names.ts';
import { allocateMatrix } from '../geometry/array-pool.ts';

/** What was read from one copy of a referenced prim. It holds only what does not vary over time. */
export interface SharedReading {
  readonly names: AuthoredNames;
  localMatrix: Float64Array | undefined;
  mesh: { inherited: PrimvarMap; material: BoundMaterial | undefined; drawables: Drawable[] } | undefined;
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
  /** The latest comparison, which the meshes of one asset all ask for. */
  #compared?: { kept: PrimvarMap; inherited: PrimvarMap; areAlike: boolean };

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

  /** The mesh that was kept, if this copy has the same material and inherits the same values. */
  findMesh({ mesh }: SharedReading, inherited: PrimvarMap, material: BoundMaterial | undefined, time: number) {
    if (!mesh || mesh.material !== material) return undefined;
    const kept = mesh.inherited;
    if (kept === inherited) return mesh.drawables;
    if (this.#compared?.kept !== kept || this.#compared.inherited !== inherited)
      this.#compared = { kept, inherited, areAlike: areAlike(kept, inherited, time) };
    return this.#compared.areAlike ? mesh.drawables : undefined;
  }
}
