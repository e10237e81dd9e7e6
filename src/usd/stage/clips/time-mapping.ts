import { countAtOrBefore, LayerOffset } from '../../sdf/index.ts';
import { TimeCode } from '../inputs/time-code.ts';

export type TimePair = readonly [stageTime: number, other: number];

/** A stretch of stage time, and the clip times that it runs through at an even pace. */
export interface TimeSection {
  readonly start: number;
  readonly end: number;
  readonly clipStart: number;
  readonly clipEnd: number;
}

/** A clip set's `times`: straight segments from stage time to clip time, held beyond their ends. */
export class TimeMapping {
  /** Ascending. The left side of a jump is moved a safe step earlier, so that it is a sample of its own. */
  readonly stageTimes: readonly number[];
  readonly #pairs: readonly TimePair[];
  readonly #pairTimes: readonly number[];

  /** As in OpenUSD, a jump at the very start has no left side. */
  constructor(
    pairs: readonly TimePair[],
    /** Without pairs, clip time is the time of the layer that names the clips. This leads from there to the stage. */
    readonly layerOffset: LayerOffset,
  ) {
    const sorted = pairs.toSorted((a, b) => a[0] - b[0]);
    this.#pairs = sorted.length > 1 && sorted[0][0] === sorted[1][0] ? sorted.slice(1) : sorted;
    this.#pairTimes = this.#pairs.map(([time]) => time);
    this.stageTimes = this.#pairs.map(([time], index) => (this.#jumpsAfter(index) ? time - TimeCode.safeStep() : time));
  }

  toClipTime(time: number, isPreTime: boolean): number {
    const pairs = this.#pairs;
    if (pairs.length === 0) return (time - this.layerOffset.offset) / this.layerOffset.scale;
    const index = this.#segmentAt(time, isPreTime);
    if (index < 0) return pairs[0][1];
    const [start, clipStart] = pairs[index];
    if (index === pairs.length - 1 || time === start) return clipStart;
    const [end, clipEnd] = pairs[index + 1];
    return time === end ? clipEnd : ((clipEnd - clipStart) / (end - start)) * (time - start) + clipStart;
  }

  /** From clip time to stage time, by the segment at `time`. Where the clip stands still, it only shifts. */
  offsetAt(time: number, isPreTime: boolean): LayerOffset {
    if (this.#pairs.length === 0) return this.layerOffset;
    const index = this.#segmentAt(time, isPreTime);
    const [from, to] = [this.#pairs[index], this.#pairs[index + 1]];
    const last = from && !to && from[0] === time ? this.#pairs[index - 1] : undefined;
    const other = to ?? last;
    const scale =
      from && other && other[1] !== from[1] && other[0] !== from[0] ? (other[0] - from[0]) / (other[1] - from[1]) : 1;
    return new LayerOffset(time - scale * this.toClipTime(time, isPreTime), scale);
  }

  /** The number of the pair that starts the segment; -1 before the first. */
  #segmentAt(time: number, isPreTime: boolean): number {
    let index = countAtOrBefore(this.#pairTimes, time) - 1;
    while (isPreTime && this.#pairTimes[index] === time) index--;
    return index;
  }

  /** Whether the clip's time is read as a limit from below. Where the clip runs backwards, the sides change places. */
  arrivesFromBelow(time: number, isPreTime: boolean): boolean {
    if (this.#pairs.length === 0) return isPreTime;
    const index = this.#segmentAt(time, isPreTime);
    const [from, to] = [this.#pairs[index]?.[1], this.#pairs[index + 1]?.[1]];
    return isPreTime ? to > from : to < from;
  }

  /** The times from `start` to `end`, cut at each pair. */
  sections(start: number, end: number): TimeSection[] {
    const cuts = [...new Set([start, ...this.#pairTimes.filter((time) => time > start && time < end), end])];
    return cuts.slice(1).map((to, at) => ({
      start: cuts[at],
      end: to,
      clipStart: this.toClipTime(cuts[at], false),
      clipEnd: this.toClipTime(to, true),
    }));
  }

  jumpsAt(time: number): boolean {
    return this.#segmentAt(time, false) - this.#segmentAt(time, true) > 1;
  }

  /** The stage times in [from, to) that are ends of segments or that show one of the ascending `clipTimes`. */
  toStageTimes(clipTimes: Float64Array, from: number, to: number): number[] {
    const isWithin = (time: number) => time >= from && time < to;
    if (this.#pairs.length === 0) return Array.from(clipTimes, (time) => this.layerOffset.apply(time)).filter(isWithin);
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
