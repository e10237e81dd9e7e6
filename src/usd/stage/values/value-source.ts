import type { PrimOpinion } from '../../pcp/index.ts';
import {
  findValueType,
  type LayerOffset,
  type TimeSamples,
  VALUE_BLOCK,
  type Value,
  type ValueType,
} from '../../sdf/index.ts';
import type { Spline } from '../../ts/index.ts';
import type { PrimNode } from '../population/prim-node.ts';
import { bracketTimes, type Sampling, sampleAt } from './interpolation.ts';
import { dependsOnOrigin, originOf, toStageValue, type ValueOrigin } from './stage-values.ts';

export type ValueSource = 'none' | 'fallback' | 'default' | 'timeSamples' | 'valueClips' | 'spline';

/** The outcome of value resolution: what gives an attribute its values. All times are the stage's. */
export interface Resolution {
  readonly source: ValueSource;
  /** The prim opinion that holds the winning or blocking spec. */
  readonly opinion: PrimOpinion | undefined;
  readonly mightBeTimeVarying: boolean;
  /** Set for samples that are arrays. */
  readonly isArray?: boolean;
  /** The spline that gives the values, if one does. */
  readonly spline?: Spline;
  /** `VALUE_BLOCK` where there is no value. */
  valueAt(time: number, sampling: Sampling): Value;
  sampleTimes(): number[];
  bracket(time: number): [lower: number, upper: number] | undefined;
}

/** One sample counts, although it does not vary: velocities carry points on from its time. */
export const isAnimation = ({ source }: { source: ValueSource }) =>
  source === 'timeSamples' || source === 'spline' || source === 'valueClips';

/** A resolution without samples. */
export abstract class Unsampled {
  sampleTimes(): number[] {
    return [];
  }

  bracket(): undefined {
    return undefined;
  }
}

export class ConstantResolution extends Unsampled implements Resolution {
  constructor(
    readonly source: ValueSource,
    private readonly value: Value,
    readonly opinion: PrimOpinion | undefined,
  ) {
    super();
  }

  get mightBeTimeVarying(): boolean {
    return false;
  }

  valueAt(): Value {
    return this.value;
  }
}

export class SplineResolution extends Unsampled implements Resolution {
  readonly source = 'spline';
  readonly mightBeTimeVarying = true;
  readonly spline: Spline;

  constructor(
    authored: Spline,
    readonly opinion: PrimOpinion,
  ) {
    super();
    const { offset } = opinion;
    this.spline = offset.isIdentity ? authored : authored.retimed(offset.offset, offset.scale);
  }

  valueAt(time: number, { isPreTime }: Sampling): Value {
    return (isPreTime ? this.spline.evalPreValue(time) : this.spline.eval(time)) ?? VALUE_BLOCK;
  }
}

export class SamplesResolution implements Resolution {
  readonly source = 'timeSamples';
  private readonly type: ValueType | undefined;
  private readonly toLayerTime: LayerOffset;
  private readonly origin: ValueOrigin | undefined;

  constructor(
    private readonly samples: TimeSamples,
    private readonly typeName: string,
    node: PrimNode,
    readonly opinion: PrimOpinion,
  ) {
    this.type = findValueType(typeName);
    this.toLayerTime = opinion.offset.inverse();
    this.origin = dependsOnOrigin(typeName) ? originOf(node, opinion) : undefined;
  }

  get mightBeTimeVarying(): boolean {
    return this.samples.length > 1;
  }

  get isArray(): boolean {
    return this.type?.isArray ?? false;
  }

  valueAt(time: number, sampling: Sampling): Value {
    const value = sampleAt(this.samples, this.layerTime(time), sampling, this.type);
    return this.origin ? toStageValue(value, this.typeName, this.origin) : value;
  }

  sampleTimes(): number[] {
    const { offset } = this.opinion;
    const times = Array.from(this.samples.times, (time) => offset.apply(time));
    return offset.scale < 0 ? times.reverse() : times;
  }

  bracket(time: number): [number, number] | undefined {
    const { offset } = this.opinion;
    const times = bracketTimes(this.samples.times, this.layerTime(time));
    if (!times || offset.isIdentity) return times;
    const [first, second] = [offset.apply(times[0]), offset.apply(times[1])];
    return [Math.min(first, second), Math.max(first, second)];
  }

  /** Rounding in the offset must not turn a sample's own stage time into the instant before that sample. */
  private layerTime(time: number): number {
    // A scale of 0 has no inverse, but the end of time still comes after every sample.
    if (time === Infinity && this.opinion.offset.scale === 0) return time;
    const local = this.toLayerTime.apply(time);
    if (local === time) return local;
    const index = this.samples.indexAtOrBefore(local);
    const { times } = this.samples;
    if (this.opinion.offset.apply(times[index + 1]) === time) return times[index + 1];
    return this.opinion.offset.apply(times[index]) === time ? times[index] : local;
  }
}
