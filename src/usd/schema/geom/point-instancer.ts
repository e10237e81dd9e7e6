import { composeMatrix, multiplyMatrices, Quatd, Rotation, Vec3d } from '../../gf/index.ts';
import type { ListOp } from '../../sdf/index.ts';
import { type Prim, type Time, TimeCode } from '../../stage/index.ts';
import { asIds, asInts, readFloats, readInts, readValue } from '../reading/read-attribute.ts';
import { extrapolate, type HeldSample, heldTime, readHeldSample, readRate, secondsSince } from './motion.ts';
import { XformQuery } from './xform-query.ts';

export interface InstanceOptions {
  /** The time whose samples velocities start from, and that fixes which instances there are. By default, `time`. */
  baseTime?: Time;
  /** Whether each matrix starts with its prototype's own local transform. True by default. */
  prototypeTransforms?: boolean;
  /** Whether inactive and invisible instances are left out. True by default. */
  applyMask?: boolean;
}

export interface Instances {
  /** Sixteen numbers an instance, into the instancer's space. The caller owns the array. */
  transforms: Float64Array;
  /** May be the layer's own array: never change or transfer it. */
  protoIndices: Int32Array;
  /** Where each instance stands in the authored arrays. `undefined` when none is left out. */
  instanceIndices: Int32Array | undefined;
}

/** The arrays that place instances, with any velocities applied. They may be the layer's own: never change them. */
export interface InstancePlacements {
  protoIndices: Int32Array;
  positions: Float32Array;
  /** Quaternions as x, y, z, w. */
  orientations: Float32Array | undefined;
  scales: Float32Array | undefined;
}

function readIds(prim: Prim, name: string, time: Time | undefined): BigInt64Array | undefined {
  return asIds(readValue(prim, name, time));
}

/** One byte an instance: 0 if it is inactive or invisible. `undefined` when all of them show. */
export function computeInstanceMask(prim: Prim, time?: Time): Uint8Array | undefined {
  const inactive = prim.getMetadata<ListOp<bigint>>('inactiveIds')?.apply() ?? [];
  const hidden = new Set([...inactive, ...(readIds(prim, 'invisibleIds', time) ?? [])]);
  if (hidden.size === 0) return undefined;
  const ids = readIds(prim, 'ids', time);
  const mask = new Uint8Array((ids ?? readInts(prim, 'protoIndices', time) ?? []).length).fill(1);
  if (ids) for (let i = 0; i < ids.length; i++) mask[i] = hidden.has(ids[i]) ? 0 : 1;
  else for (const id of hidden) mask[Number(id)] = 0;
  return mask.includes(0) ? mask : undefined;
}

/** The prim of each prototype index, or `undefined` where the target is missing. */
export function getInstancePrototypes(prim: Prim): (Prim | undefined)[] {
  return (prim.getRelationship('prototypes')?.getTargets() ?? []).map((path) => prim.stage.getPrimAtPath(path));
}

/** Turns the orientations by the prim's angular velocities, in degrees a second. `undefined` if none fit. */
function spin(prim: Prim, sample: HeldSample, time: Time | undefined, baseTime: Time | undefined) {
  const count = sample.values.length / 4;
  const velocities = readRate(prim, 'angularVelocities', sample, count, baseTime);
  if (!velocities) return undefined;
  const seconds = secondsSince(sample, prim, time);
  if (seconds === 0) return sample.values;
  const turned = new Float32Array(4 * count);
  for (let i = 0; i < count; i++) {
    const velocity = Vec3d.from(velocities, 3 * i);
    const turn = new Rotation(velocity, seconds * velocity.getLength()).getQuat();
    turned.set(turn.multiply(Quatd.from(sample.values, 4 * i)), 4 * i);
  }
  return turned;
}

/** With velocities of either kind everything starts from the held samples. Without them, it is interpolated. */
function readPlacements(prim: Prim, count: number, time?: Time, baseTime?: Time) {
  const held = (name: string, size: number) => {
    const sample = readHeldSample(prim.getAttribute(name), baseTime);
    return sample?.values.length === size * count ? sample : undefined;
  };
  const orientationName = readFloats(prim, 'orientationsf', TimeCode.earliest)?.length
    ? 'orientationsf'
    : 'orientations';
  const [positions, orientations, scales] = [held('positions', 3), held(orientationName, 4), held('scales', 3)];
  if (!positions) return undefined;
  const moved = extrapolate(prim, positions, time, baseTime);
  const turned = orientations && spin(prim, orientations, time, baseTime);
  const current = (name: string, sample: HeldSample) => {
    const values = sample.span && !moved && !turned ? readFloats(prim, name, time) : undefined;
    return values?.length === sample.values.length ? values : sample.values;
  };
  return {
    positions: moved ?? current('positions', positions),
    orientations: turned ?? (orientations && current(orientationName, orientations)),
    scales: scales && current('scales', scales),
  };
}

function shownIndices(mask: Uint8Array): Int32Array {
  const shown = new Int32Array(mask.length);
  let count = 0;
  for (let i = 0; i < mask.length; i++) if (mask[i]) shown[count++] = i;
  return shown.slice(0, count);
}

function prototypeMatrix(prototype: Prim | undefined, time: Time | undefined): Float64Array | undefined {
  const query = prototype && new XformQuery(prototype);
  return query?.ops.length ? query.evaluate(time) : undefined;
}

/** The unmasked arrays of a point instancer at a time, or why they do not fit together. */
export function sampleInstances(prim: Prim, time?: Time, baseTime = time): InstancePlacements | { problem: string } {
  const attribute = prim.getAttribute('protoIndices');
  const protoIndices = attribute && asInts(attribute.get(heldTime(attribute, baseTime)));
  if (!protoIndices) return { problem: 'It has no protoIndices.' };
  const count = protoIndices.length;
  if (count === 0) return { protoIndices, positions: new Float32Array(), orientations: undefined, scales: undefined };
  const prototypeCount = prim.getRelationship('prototypes')?.getTargets().length ?? 0;
  for (let i = 0; i < count; i++) {
    if (protoIndices[i] >= 0 && protoIndices[i] < prototypeCount) continue;
    return { problem: `It uses prototype ${protoIndices[i]}, but has ${prototypeCount} prototypes.` };
  }
  const placements = readPlacements(prim, count, time, baseTime);
  return placements
    ? { protoIndices, ...placements }
    : { problem: `It needs a position for each of its ${count} instances.` };
}

/** Where a point instancer puts its instances, or why its arrays do not fit together. */
export function computeInstanceTransforms(
  prim: Prim,
  time?: Time,
  { baseTime = time, prototypeTransforms = true, applyMask = true }: InstanceOptions = {},
): Instances | { problem: string } {
  const placements = sampleInstances(prim, time, baseTime);
  if ('problem' in placements) return placements;
  const { protoIndices: allIndices, positions, orientations, scales } = placements;
  const mask = applyMask ? computeInstanceMask(prim, baseTime) : undefined;
  if (mask && mask.length !== allIndices.length) {
    return { problem: `It has ${mask.length} ids for ${allIndices.length} instances.` };
  }

  const prototypes = getInstancePrototypes(prim);
  const instanceIndices = mask && shownIndices(mask);
  const protoIndices = instanceIndices?.map((index) => allIndices[index]) ?? allIndices;
  const ownMatrices = prototypes.map((each) => (prototypeTransforms ? prototypeMatrix(each, time) : undefined));
  const transforms = new Float64Array(16 * protoIndices.length);
  for (let i = 0; i < protoIndices.length; i++) {
    const from = instanceIndices ? instanceIndices[i] : i;
    composeMatrix(transforms, positions, orientations, scales, 16 * i, 3 * from, 4 * from, 3 * from);
    const own = ownMatrices[protoIndices[i]];
    if (own) multiplyMatrices(transforms, own, transforms, 16 * i, 0, 16 * i);
  }
  return { transforms, protoIndices, instanceIndices };
}
