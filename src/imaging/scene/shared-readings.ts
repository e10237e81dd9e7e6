import { type PrimvarMap, XformQuery } from '../../usd/schema/index.ts';
import type { Prim } from '../../usd/stage/index.ts';
import type { BoundMaterial, Drawable } from '../adapters/adapter.ts';

/** What was read from one copy of a referenced prim. It holds only what does not vary over time. */
export class SharedReading {
  xform?: XformQuery = undefined;
  #mesh?: { inherited: PrimvarMap; material: BoundMaterial | undefined; drawables: Drawable[] } = undefined;

  constructor(readonly names: readonly string[]) {}

  keepMesh(inherited: PrimvarMap, material: BoundMaterial | undefined, drawables: Drawable[]): void {
    this.#mesh = { inherited, material, drawables };
  }

  /** The mesh that was kept, if this copy has the same material and inherits the same values. */
  findMesh(inherited: PrimvarMap, material: BoundMaterial | undefined, time: number): Drawable[] | undefined {
    const mesh = this.#mesh;
    return mesh && mesh.material === material && areAlike(mesh.inherited, inherited, time) ? mesh.drawables : undefined;
  }
}

function areAlike(kept: PrimvarMap, inherited: PrimvarMap, time: number): boolean {
  if (kept === inherited) return true;
  if (kept.size !== inherited.size) return false;
  for (const name of kept.keys()) {
    const [a, b] = [kept.get(name), inherited.get(name)];
    if (!a || !b || b.mightBeTimeVarying || a.get(time) !== b.get(time) || a.getIndices(time) !== b.getIndices(time))
      return false;
  }
  return true;
}

/** Lets an asset that is referenced many times, though not instanced, be read once. Make a new one after any edit. */
export class SharedReadings {
  readonly #byOpinions = new Map<object, SharedReading>();

  /** Nothing for a prim whose opinions are its own. */
  find(prim: Prim): SharedReading | undefined {
    const opinions = prim.sharedOpinions;
    if (!opinions) return undefined;
    let reading = this.#byOpinions.get(opinions);
    if (!reading) {
      reading = new SharedReading(prim.getAuthoredPropertyNames());
      this.#byOpinions.set(opinions, reading);
    }
    return reading;
  }

  /** A query that varies is the prim's own, since its node keeps it past edits to the other copies. */
  findTransform(prim: Prim): XformQuery {
    const reading = this.find(prim);
    const xform = reading?.xform ?? new XformQuery(prim);
    if (reading && !xform.mightBeTimeVarying) reading.xform = xform;
    return xform;
  }
}
