import type { Prim } from '../../stage/index.ts';
import { readFloats, readInts } from '../reading/read-attribute.ts';

export type OffsetKind = 'points' | 'normals';

/** The offsets that apply in full at one weight. */
interface Key extends Record<OffsetKind, Float32Array | undefined> {
  weight: number;
}

const INBETWEEN = /^inbetweens:[^:]+$/;

function readKeys(prim: Prim): Key[] {
  const keys: Key[] = [
    { weight: 0, points: undefined, normals: undefined },
    { weight: 1, points: readFloats(prim, 'offsets'), normals: readFloats(prim, 'normalOffsets') },
  ];
  for (const name of prim.getAuthoredPropertyNames()) {
    const weight = INBETWEEN.test(name) ? prim.getAttribute(name)?.getMetadata<number>('weight') : undefined;
    if (weight === undefined || keys.some((key) => Math.abs(key.weight - weight) < 1e-6)) continue;
    keys.push({ weight, points: readFloats(prim, name), normals: readFloats(prim, `${name}:normalOffsets`) });
  }
  return keys.sort((a, b) => a.weight - b.weight);
}

/** A BlendShape prim with its in-betweens, read once. */
export class BlendShapeQuery {
  readonly #keys: readonly Key[];
  /** `undefined` when the offsets cover every point. */
  readonly #pointIndices: Int32Array | undefined;

  constructor(readonly prim: Prim) {
    this.#keys = readKeys(prim);
    const indices = readInts(prim, 'pointIndices');
    this.#pointIndices = indices?.length ? indices : undefined;
  }

  /** Adds the shape at `weight` to per-point vectors. Beyond the first or last in-between, it extrapolates. */
  addOffsets(vectors: Float32Array, weight: number, kind: OffsetKind = 'points'): void {
    if (weight === 0) return;
    const keys = this.#keys;
    let next = 1;
    while (next < keys.length - 1 && keys[next].weight <= weight) next++;
    const [lower, upper] = [keys[next - 1], keys[next]];
    const share = (weight - lower.weight) / (upper.weight - lower.weight);
    this.#add(vectors, lower[kind], 1 - share);
    this.#add(vectors, upper[kind], share);
  }

  #add(vectors: Float32Array, offsets: Float32Array | undefined, factor: number): void {
    const indices = this.#pointIndices;
    if (factor === 0 || offsets?.length !== (indices ? 3 * indices.length : vectors.length)) return;
    for (let from = 0; from < offsets.length; from += 3) {
      const to = indices ? 3 * indices[from / 3] : from;
      vectors[to] += factor * offsets[from];
      vectors[to + 1] += factor * offsets[from + 1];
      vectors[to + 2] += factor * offsets[from + 2];
    }
  }
}
