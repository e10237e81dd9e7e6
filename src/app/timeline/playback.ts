import { useSession } from '../session/index.ts';
import { placeSounds, startSound, stopSound } from '../sound/soundtrack.ts';
import { useCurrentView } from '../viewport/current-view.ts';
import { recordPlayback } from '../viewport/frame-meter.ts';
import {
  countSteps,
  currentStepSize,
  framesPerSecondOf,
  setTime,
  stepTime,
  useTime,
  useTimelineSettings,
} from './store.ts';

/** Animation frames never fall exactly on the stage's, so one that comes this early still counts. */
const EARLY_MS = 4;

/** Where the timeline stood, and when, as the sound started. */
interface SoundStart {
  time: number;
  at: number;
}

function startSoundHere(): SoundStart | undefined {
  const { time, end } = useTime.getState();
  stopSound();
  const isAudible = !useTimelineSettings.getState().muted && startSound(time, end + currentStepSize());
  return isAudible ? { time, at: performance.now() } : undefined;
}

/** Moves to the step that the sound has reached, however many that skips. */
function keepUpWith(sound: SoundStart): void {
  const { begin, end } = useTime.getState();
  const step = currentStepSize();
  const timeCodesPerSecond = useSession.getState().info?.timeCodesPerSecond ?? 24;
  const heard = sound.time + ((performance.now() + EARLY_MS - sound.at) / 1000) * timeCodesPerSecond;
  const index = countSteps(begin, heard, step);
  setTime(index > countSteps(begin, end, step) ? begin : begin + index * step);
}

/** Plays until `signal` aborts. In silence every step is shown; with sound, steps are dropped to keep real time. */
export async function play(signal: AbortSignal): Promise<void> {
  let sound = startSoundHere();
  let shown = useTime.getState().time;
  let shownAt = performance.now();
  let interval = 1000 / framesPerSecondOf(useSession.getState().info);
  let due = shownAt + interval;
  signal.addEventListener('abort', () => {
    stopSound();
    recordPlayback(0);
  });
  for (;;) {
    await useCurrentView.getState().view?.whenCurrent();
    await new Promise(requestAnimationFrame);
    if (signal.aborted) return;
    const now = performance.now();
    if (now + EARLY_MS < due) continue;
    due = Math.max(due + 1000 / framesPerSecondOf(useSession.getState().info), now);

    const wasScrubbed = useTime.getState().time !== shown;
    if (sound && !wasScrubbed) keepUpWith(sound);
    else stepTime(1);
    const { time } = useTime.getState();
    if (wasScrubbed || time < shown) sound = startSoundHere();
    placeSounds(time);

    interval += (now - shownAt - interval) / 8;
    recordPlayback(interval);
    [shown, shownAt] = [time, now];
  }
}
