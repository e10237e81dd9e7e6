import { type Attribute, type Prim, type Time, TimeCode, timeValue } from '../../stage/index.ts';
import { asFloats } from '../reading/read-attribute.ts';

/** The sample of an array that is in effect at a time, without interpolation. */
export interface HeldSample {
  values: Float32Array;
  /** The times of this sample and the next. `undefined` for a value that is not sampled. */
  span: readonly [number, number] | undefined;
}

/** The time at which to read `attribute` so as to get a whole sample. */
export function heldTime(attribute: Attribute, time: Time | undefined): Time | undefined {
  const at = timeValue(time);
  return Number.isNaN(at) ? time : (attribute.getBracketingTimeSamples(at)?.[0] ?? time);
}

export function readHeldSample(attribute: Attribute | undefined, time: Time | undefined): HeldSample | undefined {
  const values = attribute && asFloats(attribute.get(heldTime(attribute, time)));
  if (!attribute || !values) return undefined;
  const at = timeValue(time);
  const span = Number.isNaN(at) ? undefined : attribute.getBracketingTimeSamples(at);
  const isOnSample = span && span[0] === span[1];
  return { values, span: isOnSample ? attribute.getBracketingTimeSamples(at + TimeCode.safeStep()) : span };
}

/** A rate of change for `count` elements of `sample`. It counts only when sampled at the same times. */
export function readRate(prim: Prim, name: string, sample: HeldSample, count: number, time: Time | undefined) {
  if (!sample.span || !prim.hasAuthoredProperty(name)) return undefined;
  const rate = readHeldSample(prim.getAttribute(name), time);
  const isAligned = rate?.span?.[0] === sample.span[0] && rate.span[1] === sample.span[1];
  return isAligned && rate.values.length === 3 * count ? rate.values : undefined;
}

export function secondsSince(sample: HeldSample, prim: Prim, time: Time | undefined): number {
  return sample.span ? (timeValue(time) - sample.span[0]) / prim.stage.timeCodesPerSecond : 0;
}

/** Moves the positions of `baseTime` by the prim's velocities and accelerations. `undefined` if none fit. */
export function extrapolate(prim: Prim, sample: HeldSample, time: Time | undefined, baseTime: Time | undefined) {
  const count = sample.values.length / 3;
  const velocities = readRate(prim, 'velocities', sample, count, baseTime);
  if (!velocities) return undefined;
  const seconds = secondsSince(sample, prim, time);
  if (seconds === 0) return sample.values;
  const accelerations = readRate(prim, 'accelerations', sample, count, baseTime);
  const moved = sample.values.slice();
  for (let i = 0; i < moved.length; i++) {
    moved[i] += seconds * (accelerations ? velocities[i] + 0.5 * seconds * accelerations[i] : velocities[i]);
  }
  return moved;
}

/** A point-based prim's points: moved by its velocities if it has them, otherwise interpolated. Do not change them. */
export function computePointsAtTime(prim: Prim, time?: Time, baseTime = time): Float32Array | undefined {
  const points = prim.getAttribute('points');
  const sample = prim.hasAuthoredProperty('velocities') ? readHeldSample(points, baseTime) : undefined;
  return (sample && extrapolate(prim, sample, time, baseTime)) ?? asFloats(points?.get(time));
}
