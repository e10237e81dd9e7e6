import { computeInstanceMask, getInstancePrototypes, sampleInstances } from '../../usd/schema/index.ts';
import type { Prim } from '../../usd/stage/index.ts';
import type { InstancerReading } from './reading/prim-adapter.ts';
import type { PrimReader } from './reading/prim-reader.ts';

const MOTION_ATTRIBUTES = ['velocities', 'angularVelocities'];
const PLACEMENT_ATTRIBUTES = [
  'protoIndices',
  'positions',
  'orientations',
  'orientationsf',
  'scales',
  'ids',
  'invisibleIds',
];

export function readInstances(reader: PrimReader): InstancerReading | undefined {
  const { prim, time } = reader;
  if (isAnimated(prim)) reader.varies = true;
  const placements = sampleInstances(prim, time);
  if ('problem' in placements) {
    reader.warn('invalid-instancer', placements.problem);
    return undefined;
  }
  return { prototypes: getInstancePrototypes(prim), placements, mask: computeInstanceMask(prim, time) };
}

function isAnimated(prim: Prim): boolean {
  const authored = (name: string) => (prim.hasAuthoredProperty(name) ? prim.getAttribute(name) : undefined);
  return (
    PLACEMENT_ATTRIBUTES.some((name) => authored(name)?.mightBeTimeVarying) ||
    MOTION_ATTRIBUTES.some((name) => (authored(name)?.getResolveInfo().source ?? 'default') !== 'default')
  );
}
