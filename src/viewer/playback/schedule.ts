import type { Sound } from '../../worker/client/index.ts';

/** A stretch of the timeline that is played without a jump, from `contextTime` on. */
export interface Stretch {
  from: number;
  until: number;
  timeCodesPerSecond: number;
  contextTime: number;
}

export interface Voice {
  sound: Sound;
  /** Absent for a sound that is not spatial. */
  panner?: PannerNode;
  stop(): void;
}

/** The sample of a sound's `times` that holds at a time code. */
export function sampleIndexAt({ times }: Sound, time: number): number {
  return Math.max(
    0,
    times.findLastIndex((each) => each <= time),
  );
}

/** Schedules the part of a sound that falls in the stretch, if there is any. */
export function scheduleSound(
  output: AudioNode,
  sound: Sound,
  buffer: AudioBuffer,
  stretch: Stretch,
): Voice | undefined {
  const { context } = output;
  const contextTimeOf = (time: number) => stretch.contextTime + (time - stretch.from) / stretch.timeCodesPerSecond;
  const [start, end] = [Math.max(sound.start, stretch.from), Math.min(sound.end, stretch.until)];
  // The media offset shortens only the first run of a loop.
  const played = sound.mediaOffset + (start - sound.start) / stretch.timeCodesPerSecond;
  const offset = sound.loop ? played % buffer.duration : played;
  if (start >= end || offset >= buffer.duration) return undefined;

  const gain = new GainNode(context);
  const first = sampleIndexAt(sound, start);
  gain.gain.setValueAtTime(sound.gains[first], contextTimeOf(start));
  for (let index = first + 1; index < sound.times.length; index++) {
    gain.gain.linearRampToValueAtTime(sound.gains[index], contextTimeOf(sound.times[index]));
  }
  const source = new AudioBufferSourceNode(context, { buffer, loop: sound.loop });
  const panner = sound.spatial ? new PannerNode(context, { channelCount: 1 }) : undefined;
  source.connect(gain);
  (panner ? gain.connect(panner) : gain).connect(output);
  source.start(contextTimeOf(start), offset);
  source.stop(contextTimeOf(end));
  return { sound, panner, stop: () => source.stop() };
}
