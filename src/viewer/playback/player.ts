import { countSteps, framesPerSecondOf, timeOfStep } from '../session/timeline.ts';
import { Model, watch } from '../state/model.ts';
import type { Viewport } from '../viewport/viewport.ts';
import { Soundtrack } from './soundtrack.ts';

/** Animation frames never fall exactly on the stage's, so one that comes this early still counts. */
const EARLY_MS = 4;
/** A rate that changed with every frame would be unreadable. */
const REPORT_INTERVAL_MS = 500;

/** Where the timeline stood, and when, as the sound started. */
interface SoundStart {
  time: number;
  at: number;
}

interface PlayerState {
  muted: boolean;
  /** The frames shown in a second, or 0 while nothing plays. */
  rate: number;
}

/** Moves a session's time while its timeline plays, as fast as a viewport can show it. */
export class Player extends Model<PlayerState> {
  readonly soundtrack: Soundtrack;
  private stopping = new AbortController();

  constructor(private readonly viewport: Viewport) {
    super({ muted: false, rate: 0 });
    this.soundtrack = new Soundtrack(viewport.session, viewport.camera);
    watch(viewport.session.timeline, ['playing'], () => this.restart());
    watch<PlayerState>(this, ['muted'], () => this.restart());
    this.soundtrack.subscribe(() => this.restart());
  }

  private get timeline() {
    return this.viewport.session.timeline;
  }

  private restart(): void {
    this.stopping.abort();
    this.stopping = new AbortController();
    this.soundtrack.stop();
    this.setState({ rate: 0 });
    if (this.timeline.state.playing) void this.play(this.stopping.signal);
  }

  private startSound(): SoundStart | undefined {
    const { time, end, step } = this.timeline.state;
    return !this.state.muted && this.soundtrack.start(time, end + step) ? { time, at: performance.now() } : undefined;
  }

  /** Moves to the step that the sound has reached, however many that skips. */
  private keepUpWith(sound: SoundStart): void {
    const { state } = this.timeline;
    const timeCodesPerSecond = this.viewport.session.state.info?.timeCodesPerSecond ?? 24;
    const heard = sound.time + ((performance.now() + EARLY_MS - sound.at) / 1000) * timeCodesPerSecond;
    const index = countSteps({ ...state, end: heard });
    this.timeline.setTime(timeOfStep(state, index > countSteps(state) ? 0 : index));
  }

  /** In silence every step is shown; with sound, steps are dropped to keep real time. */
  private async play(signal: AbortSignal): Promise<void> {
    const { timeline, viewport } = this;
    const interval = () => 1000 / framesPerSecondOf(viewport.session.state.info);
    let sound = this.startSound();
    let shown = timeline.state.time;
    let counted = { since: performance.now(), frames: 0 };
    let due = counted.since + interval();
    for (;;) {
      await viewport.view?.whenCurrent();
      await new Promise(requestAnimationFrame);
      if (signal.aborted) return;
      const now = performance.now();
      if (now + EARLY_MS < due) continue;
      due = Math.max(due + interval(), now);

      const wasScrubbed = timeline.state.time !== shown;
      if (sound && !wasScrubbed) this.keepUpWith(sound);
      else timeline.stepBy(1);
      if (wasScrubbed || timeline.state.time < shown) sound = this.startSound();
      shown = timeline.state.time;
      this.soundtrack.place(shown);

      counted.frames++;
      if (now - counted.since < REPORT_INTERVAL_MS) continue;
      this.setState({ rate: (1000 * counted.frames) / (now - counted.since) });
      counted = { since: now, frames: 0 };
    }
  }
}
