import { roundToHalf, slerpQuats } from '../../gf/index.ts';
import { countAtOrBefore, type TimeSamples, VALUE_BLOCK, type Value, type ValueType } from '../../sdf/index.ts';
import type { Interpolation } from '../inputs/stage-options.ts';
import { slerpHalves } from './slerp-halves.ts';

/** How a value is read at a time. */
export interface Sampling {
  readonly interpolation: Interpolation;
  /** Whether to read the limit from below. */
  readonly isPreTime: boolean;
}

export const LINEAR: Sampling = { interpolation: 'linear', isPreTime: false };
export const HELD: Sampling = { interpolation: 'held', isPreTime: false };

/** Samples closer than this count as one, which is how a jump is authored. */
const SAME_TIME = 1e-6;

/** What interpolation needs of a list of samples. */
export type SampleList = Pick<TimeSamples, 'times' | 'valueAt' | 'indexAtOrBefore'>;

/** The value of non-empty `samples` at `time`. The first and last hold outside them. It may be a block. */
export function sampleAt(samples: SampleList, time: number, sampling: Sampling, type: ValueType | undefined): Value {
  const { times } = samples;
  let index = samples.indexAtOrBefore(time);
  if (sampling.isPreTime && times[index] === time) index--;
  if (index < 0) return samples.valueAt(0);
  const lower = samples.valueAt(index);
  if (index === times.length - 1 || times[index] === time) return lower;
  const span = times[index + 1] - times[index];
  if (sampling.interpolation === 'held' || span < SAME_TIME || lower === VALUE_BLOCK || !interpolates(type))
    return lower;
  return blend(lower, samples.valueAt(index + 1), (time - times[index]) / span, type);
}

/** The times of the samples around `time`: the same one twice on a sample or outside them all. */
export function bracketTimes(times: ArrayLike<number>, time: number): [lower: number, upper: number] | undefined {
  if (times.length === 0) return undefined;
  const count = countAtOrBefore(times, time);
  const lower = times[Math.max(count - 1, 0)];
  return [lower, lower >= time || count === times.length ? lower : times[count]];
}

/** Samples at the ascending `times` whose values are worked out when asked for. */
export function computedSamples(times: Iterable<number>, compute: (time: number) => Value): SampleList {
  const sorted = Float64Array.from(times);
  return {
    times: sorted,
    valueAt: (index) => compute(sorted[index]),
    indexAtOrBefore: (time) => countAtOrBefore(sorted, time) - 1,
  };
}

function interpolates(type: ValueType | undefined): type is ValueType {
  const scalar = type?.scalar;
  return (
    scalar === 'float' || scalar === 'double' || scalar === 'half' || scalar === 'timecode' || scalar === 'duration'
  );
}

type Floats = readonly number[] | Float32Array | Float64Array;

const isFloats = (value: Value): value is Floats =>
  Array.isArray(value) || value instanceof Float32Array || value instanceof Float64Array;

/** Holds `lower` where the two cannot mix: before a block, or between arrays of different lengths. */
function blend(lower: Value, upper: Value, alpha: number, type: ValueType): Value {
  const round = type.scalar === 'half' ? roundToHalf : type.scalar === 'float' ? Math.fround : Number;
  if (typeof lower === 'number') return typeof upper === 'number' ? round((1 - alpha) * lower + alpha * upper) : lower;
  if (!isFloats(lower) || !isFloats(upper) || lower.length !== upper.length) return lower;
  const { length } = lower;
  const mixed = !type.isArray ? [...lower] : new (lower instanceof Float32Array ? Float32Array : Float64Array)(length);
  if (type.shape === 'quaternion') {
    for (let at = 0; at < length; at += 4) {
      if (type.scalar === 'half') slerpHalves(mixed, alpha, lower, upper, at);
      else slerpQuats(mixed, alpha, lower, upper, at, at, at);
    }
  } else if (Array.isArray(mixed))
    for (let i = 0; i < length; i++) mixed[i] = (1 - alpha) * lower[i] + alpha * upper[i];
  else mixArrays(mixed, lower, upper, alpha);
  if (type.scalar === 'half' || !type.isArray) for (let i = 0; i < length; i++) mixed[i] = round(mixed[i]);
  return mixed;
}

/** On its own so that the loop over bulk data sees typed arrays only. */
function mixArrays(mixed: Float32Array | Float64Array, lower: Floats, upper: Floats, alpha: number): void {
  for (let i = 0; i < mixed.length; i++) mixed[i] = (1 - alpha) * lower[i] + alpha * upper[i];
}
