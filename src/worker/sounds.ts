import { computeLocalToWorldTransform, XformQuery } from '../usd/schema/index.ts';
import { readNumber, readToken, readValue } from '../usd/schema/reading/read-attribute.ts';
import { AssetPath } from '../usd/sdf/index.ts';
import type { Prim, Stage } from '../usd/stage/index.ts';
import type { Sound } from './protocol.ts';

const MOST_SAMPLES = 5000;

function spanOf(prim: Prim, mode: string): [start: number, end: number] {
  const { startTimeCode, endTimeCode } = prim.stage;
  const [start, end] = [readNumber(prim, 'startTime') ?? 0, readNumber(prim, 'endTime') ?? 0];
  // A negative layer offset swaps the two, and the sound still plays forwards.
  if (mode.endsWith('ToEnd')) return [Math.min(start, end), Math.max(start, end)];
  if (mode === 'loopFromStage') return [startTimeCode, endTimeCode];
  return [start, mode === 'loopFromStart' ? endTimeCode : Number.POSITIVE_INFINITY];
}

function isAnimated(prim: Prim): boolean {
  if (prim.getAttribute('gain')?.mightBeTimeVarying) return true;
  for (let each: Prim | undefined = prim; each; each = each.parent) {
    if (new XformQuery(each).mightBeTimeVarying) return true;
  }
  return false;
}

/** Each frame of the stage, or fewer if it is very long. */
function sampleTimes({ startTimeCode, endTimeCode, timeCodesPerSecond, framesPerSecond }: Stage): number[] {
  const length = Math.max(0, endTimeCode - startTimeCode);
  const steps = Math.min(MOST_SAMPLES, Math.ceil((length * framesPerSecond) / timeCodesPerSecond)) || 1;
  return Array.from({ length: steps + 1 }, (_, step) => startTimeCode + (length * step) / steps);
}

function soundOf(prim: Prim): Sound | undefined {
  const file = readValue(prim, 'filePath');
  if (!(file instanceof AssetPath) || !file.path) return undefined;
  const mode = readToken(prim, 'playbackMode') ?? 'onceFromStart';
  const [start, end] = spanOf(prim, mode);
  const times = isAnimated(prim) ? sampleTimes(prim.stage) : [prim.stage.startTimeCode];
  return {
    path: String(prim.path),
    asset: file.resolvedPath || file.path,
    spatial: readToken(prim, 'auralMode') !== 'nonSpatial',
    loop: mode.startsWith('loop'),
    start,
    end,
    mediaOffset: Math.max(0, readNumber(prim, 'mediaOffset') || 0),
    times,
    gains: times.map((time) => Math.max(0, readNumber(prim, 'gain', time) || 0)),
    positions: times.map((time) => computeLocalToWorldTransform(prim, time).extractTranslation().toArray()),
  };
}

/** The stage's SpatialAudio prims. Instances are entered only if their prototype has one. */
export function findSounds(stage: Stage): Sound[] {
  if (!stage.mayHavePrimOfType('SpatialAudio')) return [];
  const audible = new Map<Prim, boolean>();
  const hasSound = (prototype: Prim): boolean => {
    const has = audible.get(prototype) ?? find(prototype).length > 0;
    audible.set(prototype, has);
    return has;
  };
  const find = (root: Prim): Prim[] => {
    const found: Prim[] = [];
    const prims = root.traverse({ instanceProxies: true });
    for (const prim of prims) {
      if (prim.isA('SpatialAudio')) found.push(prim);
      if (prim.prototype && !hasSound(prim.prototype)) prims.pruneChildren();
    }
    return found;
  };
  return find(stage.pseudoRoot).flatMap((prim) => soundOf(prim) ?? []);
}
