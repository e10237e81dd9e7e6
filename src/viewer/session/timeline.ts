import type { StageInfo } from '../../worker/client/index.ts';
import { Model } from '../state/model.ts';
import type { SessionState } from '../state/session-state.ts';

export interface TimeState {
  /** The time code that viewports show. */
  time: number;
  /** The time code for panels. It waits while the timeline plays, so that they cost playback nothing. */
  settledTime: number;
  /** The range that is played, which starts as the stage's. */
  begin: number;
  end: number;
  /** Time codes from one step to the next, which starts as one frame of the stage. */
  step: number;
  playing: boolean;
}

export function framesPerSecondOf(info: StageInfo | undefined): number {
  return info && info.framesPerSecond >= 1 ? info.framesPerSecond : 24;
}

export function stageRangeOf(info: StageInfo | undefined): Pick<TimeState, 'begin' | 'end' | 'step'> {
  const step = info && info.timeCodesPerSecond > 0 ? info.timeCodesPerSecond / framesPerSecondOf(info) : 1;
  const isUsable = info?.hasTimeRange && info.startTimeCode <= info.endTimeCode;
  return isUsable ? { begin: info.startTimeCode, end: info.endTimeCode, step } : { begin: 0, end: 0, step };
}

/** How many whole steps the range holds. */
export function countSteps({ begin, end, step }: Pick<TimeState, 'begin' | 'end' | 'step'>): number {
  return Math.floor((end - begin) / step + 1e-6);
}

/** Rounded, so that steps such as 0.1 give times that read well. */
export const timeOfStep = ({ begin, step }: Pick<TimeState, 'begin' | 'step'>, index: number) =>
  Number((begin + index * step).toFixed(9));

export class Timeline extends Model<TimeState> {
  constructor(session: Model<SessionState>) {
    super({ time: 0, settledTime: 0, begin: 0, end: 0, step: 1, playing: false });
    session.subscribe(({ info, generation }, before) => {
      const [range, old] = [stageRangeOf(info), stageRangeOf(before.info)];
      if (generation !== before.generation || (before.info && !info)) {
        this.setState({ ...range, time: range.begin, settledTime: range.begin, playing: false });
        return;
      }
      if (range.step !== old.step) this.setState({ step: range.step });
      if (range.begin !== old.begin || range.end !== old.end) this.setRange(range);
    });
  }

  get canPlay(): boolean {
    return countSteps(this.state) > 0;
  }

  setTime(time: number): void {
    this.setState(({ playing, settledTime }) => ({ time, settledTime: playing ? settledTime : time }));
  }

  /** A bound that passes the other takes it along. The time stays within the range. */
  setRange(range: { begin?: number; end?: number }): void {
    const { state } = this;
    const begin = range.begin ?? Math.min(state.begin, range.end ?? state.begin);
    const end = Math.max(begin, range.end ?? state.end);
    this.setState({ begin, end });
    this.setTime(Math.min(Math.max(state.time, begin), end));
  }

  setPlaying(playing: boolean): void {
    this.setState({ playing: playing && this.canPlay, settledTime: this.state.time });
  }

  /** Moves by whole steps, and wraps at both ends. */
  stepBy(steps: number): void {
    const { time, begin, step } = this.state;
    const count = countSteps(this.state) + 1;
    const index = Math.round((time - begin) / step) + steps;
    this.setTime(timeOfStep(this.state, ((index % count) + count) % count));
  }
}
