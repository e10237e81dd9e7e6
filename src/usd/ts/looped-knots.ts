import { type Knot, shiftKnot } from './knot.ts';
import type { InnerLoops, SplineData } from './spline-data.ts';

/** Knots in order of time. They are made when asked for, since a file may name billions of repeats. */
export interface KnotList {
  readonly length: number;
  get(index: number): Knot;
}

/** The inner loops of a spline, if they act. */
export function getActiveInnerLoops({ innerLoops: loops, knots }: SplineData): InnerLoops | undefined {
  if (!loops || !(loops.protoEnd > loops.protoStart) || !(loops.numPreLoops > 0 || loops.numPostLoops > 0))
    return undefined;
  return knots.some((knot) => knot.time === loops.protoStart) ? loops : undefined;
}

/** The times from the start of the first repeat to the end of the last. */
export function getLoopedTimes({ protoStart, protoEnd, numPreLoops, numPostLoops }: InnerLoops): [number, number] {
  const span = protoEnd - protoStart;
  return [protoStart - numPreLoops * span, protoEnd + numPostLoops * span];
}

/** The knots of a spline with the repeats of its inner loops, and without the knots that those hide. */
export function getLoopedKnots(spline: SplineData): KnotList {
  const { knots } = spline;
  const loops = getActiveInnerLoops(spline);
  if (!loops) return { length: knots.length, get: (index) => knots[index] };
  const [start, end] = getLoopedTimes(loops);
  const before = knots.filter(({ time }) => time < start);
  const prototype = knots.filter(({ time }) => time >= loops.protoStart && time < loops.protoEnd);
  const after = knots.filter(({ time }) => time > end);
  // One more copy of the first knot closes the last repeat.
  const looped = prototype.length * (loops.numPreLoops + 1 + loops.numPostLoops) + 1;
  return {
    length: before.length + looped + after.length,
    get(index) {
      const inLoop = index - before.length;
      if (inLoop < 0) return before[index];
      if (inLoop >= looped) return after[inLoop - looped];
      const repeat = Math.floor(inLoop / prototype.length) - loops.numPreLoops;
      return shiftKnot(
        prototype[inLoop % prototype.length],
        repeat * (loops.protoEnd - loops.protoStart),
        repeat * loops.valueOffset,
      );
    },
  };
}

/** The index of the last knot before a time, or also at it if `inclusive`. -1 if there is none. */
export function findKnotBefore(knots: KnotList, time: number, inclusive: boolean): number {
  let [low, high] = [-1, knots.length];
  for (
    let middle = Math.floor((low + high) / 2);
    low < middle && middle < high;
    middle = Math.floor((low + high) / 2)
  ) {
    const at = knots.get(middle).time;
    if (at < time || (inclusive && at === time)) low = middle;
    else high = middle;
  }
  return low;
}

/** The knots from one index to another, both included. */
export function sliceKnots(knots: KnotList, from = 0, to = knots.length - 1): Knot[] {
  return Array.from({ length: to - from + 1 }, (_, i) => knots.get(from + i));
}
