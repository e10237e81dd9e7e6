import { Zip, ZipPassThrough } from 'fflate';
import { type Capture, createVideoWriter, encodeImage, type Size, type VideoFormat } from '../../render/index.ts';
import { countSteps, type TimeState, timeOfStep } from '../../viewer/index.ts';
import { download, showStatus } from '../ui/index.ts';
import type { Workbench } from '../workbench/index.ts';
import { useImageSettings } from './screenshot.ts';

/** Over half an hour at 24 frames a second. A longer range is most likely a slip of the finger. */
const MOST_FRAMES = 50_000;

/** `zip` holds a sequence of PNG files. */
export type ExportFormat = 'zip' | VideoFormat;
export type FrameRange = Pick<TimeState, 'begin' | 'end' | 'step'>;

interface ExportJob {
  format: ExportFormat;
  range: FrameRange;
  signal: AbortSignal;
  onProgress(done: number): void;
}

interface FrameSink {
  /** What the file holds, where its name does not tell. */
  codecs?: string;
  add(frame: Capture, time: number): Promise<void>;
  finish(): Promise<Blob>;
  cancel?(): Promise<void>;
}

export function refusalOf(range: FrameRange): string | undefined {
  if (range.end < range.begin) return 'The last frame comes before the first.';
  if (countSteps(range) < MOST_FRAMES) return undefined;
  return `That is over ${MOST_FRAMES.toLocaleString('en-US')} frames. Choose a shorter range, or use usdlens record.`;
}

/** Four digits at least, so that the files sort by time, and decimals only where the frames have them. */
function frameNamer(stem: string, times: readonly number[]): (time: number) => string {
  const decimals = times.every(Number.isInteger) ? 0 : 3;
  const width = 4 + (decimals && decimals + 1);
  return (time) => `${stem}.${time < 0 ? '-' : ''}${Math.abs(time).toFixed(decimals).padStart(width, '0')}.png`;
}

function pngSequence(nameOf: (time: number) => string): FrameSink {
  // Blobs, which the browser may keep on disk, since a long sequence outgrows memory.
  const parts: Blob[] = [];
  const zip = new Zip((_, chunk) => parts.push(new Blob([chunk as Uint8Array<ArrayBuffer>])));
  return {
    async add(frame, time) {
      const file = new ZipPassThrough(nameOf(time));
      zip.add(file);
      file.push(await encodeImage(frame, 'png'), true);
    },
    async finish() {
      zip.end();
      return new Blob(parts, { type: 'application/zip' });
    },
  };
}

async function video(
  { session, player }: Workbench,
  format: VideoFormat,
  range: FrameRange,
  size: Size,
): Promise<FrameSink> {
  const framesPerSecond = (session.state.info?.timeCodesPerSecond ?? 24) / range.step;
  const sound = await player.soundtrack.mix(range.begin, timeOfStep(range, countSteps(range) + 1));
  const writer = await createVideoWriter({ format, framesPerSecond, ...size, sound: sound?.finish });
  return {
    ...writer,
    add(frame, time) {
      sound?.hear(time);
      return writer.add(frame);
    },
    finish: async () => new Blob([await writer.finish()], { type: `video/${format}` }),
  };
}

/** Draws each step of a range, and downloads them as one file. The timeline returns to where it was. */
export async function exportFrames(bench: Workbench, { format, range, signal, onProgress }: ExportJob): Promise<void> {
  const { timeline, stem } = bench.session;
  const times = Array.from({ length: countSteps(range) + 1 }, (_, index) => timeOfStep(range, index));
  const size = bench.viewport.pictureSize(useImageSettings.getState());
  const options = { ...useImageSettings.getState(), ...size };
  const sink = format === 'zip' ? pngSequence(frameNamer(stem, times)) : await video(bench, format, range, size);
  timeline.setPlaying(false);
  const { time: original } = timeline.state;
  try {
    for (const [index, time] of times.entries()) {
      onProgress(index);
      timeline.setTime(time);
      await sink.add(await bench.viewport.capture(options), time);
      if (signal.aborted) return await sink.cancel?.();
    }
    download(`${stem}.${format}`, await sink.finish());
    if (sink.codecs) showStatus(`Saved ${stem}.${format} (${sink.codecs})`);
  } finally {
    timeline.setTime(original);
  }
}
