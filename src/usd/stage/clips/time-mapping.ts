import { TimeCode } from '../time-code.ts';
import { countAtOrBefore } from '../values/interpolation.ts';

export type TimePair = readonly [stageTime: number, other: number];

/** A clip set's `times`: straight segments from stage time to clip time, held beyond their ends. */
export class TimeMapping {
  /** Ascending. The left side of a jump is moved a safe step earlier, so that it is a sample of its own. */
  readonly stageTimes: readonly number[];
  readonly #pairs: readonly TimePair[];

  /** Without pairs, clip time is stage time. */
  constructor(pairs: readonly TimePair[]) {
    this.#pairs = pairs.toSorted((a, b) => a[0] - b[0]);
    this.stageTimes = this.#pairs.map(([time], index) => (this.#jumpsAfter(index) ? time - TimeCode.safeStep() : time));
  }

  toClipTime(time: number): number {
    const pairs = this.#pairs;
    if (pairs.length === 0) return time;
    const index = countAtOrBefore(this.stageTimes, time) - 1;
    if (index < 0) return pairs[0][1];
    const [start, clipStart] = pairs[index];
    if (index === pairs.length - 1 || time === start || this.#jumpsAfter(index)) return clipStart;
    const [end, clipEnd] = pairs[index + 1];
    return ((clipEnd - clipStart) / (end - start)) * (time - start) + clipStart;
  }

  /** The stage times in [from, to) that are ends of segments or that show one of the ascending `clipTimes`. */
  toStageTimes(clipTimes: Float64Array, from: number, to: number): number[] {
    const isWithin = (time: number) => time >= from && time < to;
    if (this.#pairs.length === 0) return [...clipTimes].filter(isWithin);
    const found: number[] = [];
    const first = Math.max(countAtOrBefore(this.stageTimes, from) - 1, 0);
    for (let index = first; this.stageTimes[index] < to; index++) {
      found.push(this.stageTimes[index]);
      if (index + 1 < this.#pairs.length && !this.#jumpsAfter(index)) this.#addSamplesWithin(index, clipTimes, found);
    }
    return found.filter(isWithin);
  }

  #addSamplesWithin(segment: number, clipTimes: Float64Array, found: number[]): void {
    const [[start, clipStart], [end, clipEnd]] = this.#pairs.slice(segment, segment + 2);
    const [low, high] = [Math.min(clipStart, clipEnd), Math.max(clipStart, clipEnd)];
    for (let at = countAtOrBefore(clipTimes, low); clipTimes[at] < high; at++) {
      found.push(((end - start) / (clipEnd - clipStart)) * (clipTimes[at] - clipStart) + start);
    }
    if (low !== high && this.#jumpsAfter(segment + 1) && clipTimes.includes(clipEnd)) found.push(end);
  }

  #jumpsAfter(index: number): boolean {
    return this.#pairs[index][0] === this.#pairs[index + 1]?.[0];
  }
}
