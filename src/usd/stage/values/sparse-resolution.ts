import type { PrimOpinion } from '../../pcp/index.ts';
import {
  ArrayEdit,
  type ArrayValue,
  type AttributeRecord,
  PathExpression,
  VALUE_BLOCK,
  type Value,
  type ValueType,
} from '../../sdf/index.ts';
import { bracketTimes, computedSamples, HELD, type SampleList, type Sampling, sampleAt } from './interpolation.ts';
import type { Resolution, ValueSource } from './value-source.ts';

/** Whether `value` builds on weaker opinions: an array edit, or a path expression with `%_`. */
export function isSparse(value: Value): boolean {
  return value instanceof ArrayEdit || (value instanceof PathExpression && value.refersToWeaker);
}

/** False if none of the samples of `spec` builds on weaker opinions. */
export function mayBeSparse({ timeSamples, typeName }: AttributeRecord): boolean {
  return timeSamples?.hasArrayEdits || typeName === 'pathExpression';
}

/** Values that may build on weaker ones. They are composed at the sample times of both, and then interpolated. */
export class SparseResolution implements Resolution {
  readonly source: ValueSource;
  readonly opinion: PrimOpinion | undefined;
  private readonly samples: SampleList;
  private constant: Value | undefined;

  constructor(
    private readonly stronger: Resolution,
    private readonly weaker: Resolution,
    private readonly type: ValueType,
  ) {
    this.source = stronger.source;
    this.opinion = stronger.opinion;
    const showingThrough = weaker.sampleTimes().filter((time) => isSparse(stronger.valueAt(time, HELD)));
    const times = [...new Set([...stronger.sampleTimes(), ...showingThrough])].sort((a, b) => a - b);
    this.samples = computedSamples(times, (time) => this.composeAt(time));
  }

  get mightBeTimeVarying(): boolean {
    return this.samples.times.length > 1;
  }

  valueAt(time: number, sampling: Sampling): Value {
    if (this.mightBeTimeVarying) return sampleAt(this.samples, time, sampling, this.type);
    this.constant ??= this.composeAt(0);
    return this.constant;
  }

  sampleTimes(): number[] {
    return [...this.samples.times];
  }

  bracket(time: number): [number, number] | undefined {
    return bracketTimes(this.samples.times, time);
  }

  private composeAt(time: number): Value {
    const value = this.stronger.valueAt(time, HELD);
    return isSparse(value) ? composeOver(value, this.weaker.valueAt(time, HELD)) : value;
  }
}

/** Applies a sparse value. With no weaker value, it builds on an empty one. */
export function composeOver(value: Value, weaker: Value): Value {
  if (value instanceof ArrayEdit) return value.applyTo(weaker === VALUE_BLOCK ? undefined : (weaker as ArrayValue));
  if (!(value instanceof PathExpression)) return value;
  return value.composeOver(weaker instanceof PathExpression ? weaker : new PathExpression());
}
