import { toValue, type Value, valuesEqual } from '../sdf/index.ts';
import type { Attribute, Prim } from '../stage/index.ts';

const TOLERANCES = new Map([
  ['half', 1e-2],
  ['float', 1e-6],
  ['double', 1e-12],
]);

/** Writes the animation of one attribute, and leaves out the samples in the middle of a run of equal values. */
export class SparseAttrValueWriter {
  private previous: Value | undefined;
  private previousTime = -Infinity;
  private isPreviousWritten = true;

  /** The default is authored only if it differs from the attribute's present default or fallback. */
  constructor(
    readonly attribute: Attribute,
    defaultValue?: Value,
  ) {
    this.previous = attribute.get();
    if (defaultValue === undefined) return;
    const value = this.cast(defaultValue);
    if (!this.isLikePrevious(value)) attribute.set(value);
    this.previous = value;
  }

  /** Throws a `RangeError` if the time is before that of the last call. */
  setTimeSample(sample: Value, time: number): void {
    if (!(time >= this.previousTime)) {
      throw new RangeError(
        `<${this.attribute.path}>: the sample at ${time} comes after the one at ${this.previousTime}; set them in order.`,
      );
    }
    const value = this.cast(sample);
    const differs = !this.isLikePrevious(value);
    if (differs) {
      // The run needs its last sample, or the change would be spread over all of it.
      if (!this.isPreviousWritten && this.previous !== undefined) this.attribute.set(this.previous, this.previousTime);
      this.attribute.set(value, time);
      this.previous = value;
    }
    this.isPreviousWritten = differs;
    this.previousTime = time;
  }

  private cast(value: Value): Value {
    const { type } = this.attribute;
    // Callers often fill one buffer for every frame, so it must not be kept.
    const own =
      Array.isArray(value) || value instanceof Float32Array || value instanceof Float64Array ? value.slice() : value;
    return type ? toValue(type, own) : own;
  }

  private isLikePrevious(value: Value): boolean {
    const tolerance = TOLERANCES.get(this.attribute.type?.scalar ?? '');
    const [ours, theirs] = [toNumbers(this.previous), toNumbers(value)];
    if (!tolerance || !ours || !theirs || ours.length !== theirs.length) return valuesEqual(this.previous, value);
    return ours.every((number, i) => number === theirs[i] || Math.abs(number - theirs[i]) < tolerance);
  }
}

/** A {@link SparseAttrValueWriter} for each attribute that it is given. */
export class SparseValueWriter {
  private readonly writers = new Map<Prim, Map<string, SparseAttrValueWriter>>();

  /** Without a time it sets the default, which must come before the attribute's samples. */
  setAttribute(attribute: Attribute, value: Value, time?: number): void {
    const byName = this.writers.get(attribute.prim) ?? new Map<string, SparseAttrValueWriter>();
    const writer =
      time === undefined
        ? new SparseAttrValueWriter(attribute, value)
        : (byName.get(attribute.name) ?? new SparseAttrValueWriter(attribute));
    this.writers.set(attribute.prim, byName.set(attribute.name, writer));
    if (time !== undefined) writer.setTimeSample(value, time);
  }

  getSparseAttrValueWriters(): SparseAttrValueWriter[] {
    return [...this.writers.values()].flatMap((byName) => [...byName.values()]);
  }
}

function toNumbers(value: Value | undefined): readonly number[] | Float32Array | Float64Array | undefined {
  if (typeof value === 'number') return [value];
  return Array.isArray(value) || value instanceof Float32Array || value instanceof Float64Array ? value : undefined;
}
