import { create } from 'zustand';
import type { StageInfo } from '../../worker/client/index.ts';
import { useSession } from '../session/index.ts';
import { createSettings } from '../settings/create-settings.ts';

export interface TimeState {
  /** The time code that the viewport shows. */
  time: number;
  /** The time code for panels. It waits while the timeline plays, so that they cost playback nothing. */
  settledTime: number;
  /** The range that is played, which starts as the stage's. */
  begin: number;
  end: number;
  playing: boolean;
}

export const useTime = create<TimeState>(() => ({ time: 0, settledTime: 0, begin: 0, end: 0, playing: false }));

/** A `stepSize` of 0 means one frame of the stage. */
export const useTimelineSettings = createSettings('timeline', { stepSize: 0, redrawOnScrub: true, muted: false });

export function framesPerSecondOf(info: StageInfo | undefined): number {
  return info && info.framesPerSecond >= 1 ? info.framesPerSecond : 24;
}

/** Time codes from one step to the next. */
export function stepSizeOf(info: StageInfo | undefined, chosen: number): number {
  if (chosen > 0) return chosen;
  return info && info.timeCodesPerSecond > 0 ? info.timeCodesPerSecond / framesPerSecondOf(info) : 1;
}

export const currentStepSize = () => stepSizeOf(useSession.getState().info, useTimelineSettings.getState().stepSize);

export function stageRangeOf(info: StageInfo | undefined): { begin: number; end: number } {
  const isUsable = info?.hasTimeRange && info.startTimeCode <= info.endTimeCode;
  return isUsable ? { begin: info.startTimeCode, end: info.endTimeCode } : { begin: 0, end: 0 };
}

/** How many whole steps the range holds. */
export function countSteps(begin: number, end: number, step: number): number {
  return Math.floor((end - begin) / step + 1e-6);
}

export function canPlay(): boolean {
  const { begin, end } = useTime.getState();
  return countSteps(begin, end, currentStepSize()) > 0;
}

export function setTime(time: number): void {
  useTime.setState(({ playing, settledTime }) => ({ time, settledTime: playing ? settledTime : time }));
}

/** A bound that passes the other takes it along. The time stays within the range. */
export function setRange(range: { begin?: number; end?: number }): void {
  const state = useTime.getState();
  const begin = range.begin ?? Math.min(state.begin, range.end ?? state.begin);
  const end = Math.max(begin, range.end ?? state.end);
  useTime.setState({ begin, end });
  setTime(Math.min(Math.max(state.time, begin), end));
}

export function setPlaying(playing: boolean): void {
  useTime.setState(({ time }) => ({ playing: playing && canPlay(), settledTime: time }));
}

/** Moves by whole steps, and wraps at both ends. */
export function stepTime(steps: number): void {
  const { time, begin, end } = useTime.getState();
  const step = currentStepSize();
  const count = countSteps(begin, end, step) + 1;
  const index = Math.round((time - begin) / step) + steps;
  // Rounded, so that steps such as 0.1 give times that read well.
  setTime(Number((begin + (((index % count) + count) % count) * step).toFixed(9)));
}

useSession.subscribe(({ info, generation }, before) => {
  const range = stageRangeOf(info);
  const old = stageRangeOf(before.info);
  if (generation !== before.generation || (before.info && !info)) {
    useTime.setState({ ...range, time: range.begin, settledTime: range.begin, playing: false });
  } else if (range.begin !== old.begin || range.end !== old.end) {
    setRange(range);
  }
});
