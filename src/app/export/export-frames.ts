import { Zip, ZipPassThrough } from 'fflate';
import {
  type Capture,
  createVideoWriter,
  encodeImage,
  type VideoFormat,
  type VideoWriter,
} from '../../render/index.ts';
import { useSession } from '../session/index.ts';
import { countSteps, currentStepSize, setPlaying, setTime, useTime } from '../timeline/store.ts';
import { download } from '../ui/index.ts';
import { captureFrame, frameSizeOf } from '../viewport/current-view.ts';
import { stageName, useImageSettings } from './screenshot.ts';

/** `zip` holds a sequence of PNG files. */
export type ExportFormat = 'zip' | VideoFormat;

export interface ExportJob {
  format: ExportFormat;
  first: number;
  last: number;
  signal: AbortSignal;
  onProgress(done: number, total: number): void;
}

interface FrameSink {
  add(frame: Capture, time: number): Promise<void>;
  finish(): Promise<Blob>;
  cancel?: VideoWriter['cancel'];
}

/** Four digits at least, so that the files sort by time, and decimals only where the frames have them. */
function frameNamer(times: readonly number[]): (time: number) => string {
  const decimals = times.every(Number.isInteger) ? 0 : 3;
  const width = 4 + (decimals && decimals + 1);
  return (time) => `${stageName()}.${time < 0 ? '-' : ''}${Math.abs(time).toFixed(decimals).padStart(width, '0')}.png`;
}

function pngSequence(times: readonly number[]): FrameSink {
  // Blobs, which the browser may keep on disk, since a long sequence outgrows memory.
  const parts: Blob[] = [];
  const zip = new Zip((_, chunk) => parts.push(new Blob([chunk as Uint8Array<ArrayBuffer>])));
  const nameOf = frameNamer(times);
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

async function video(format: VideoFormat, size: { width: number; height: number }): Promise<FrameSink> {
  const framesPerSecond = (useSession.getState().info?.timeCodesPerSecond ?? 24) / currentStepSize();
  const writer = await createVideoWriter({ format, framesPerSecond, ...size });
  return { ...writer, finish: async () => new Blob([await writer.finish()], { type: `video/${format}` }) };
}

/** Draws each step of a range, and downloads them as one file. The timeline returns to where it was. */
export async function exportFrames({ format, first, last, signal, onProgress }: ExportJob): Promise<void> {
  const step = currentStepSize();
  const times = Array.from({ length: countSteps(first, last, step) + 1 }, (_, index) => first + index * step);
  const options = { ...useImageSettings.getState(), ...frameSizeOf(useImageSettings.getState()) };
  const sink = format === 'zip' ? pngSequence(times) : await video(format, frameSizeOf(options));
  setPlaying(false);
  const { time: original } = useTime.getState();
  try {
    for (const [index, time] of times.entries()) {
      onProgress(index, times.length);
      setTime(time);
      await sink.add(await captureFrame(options), time);
      if (signal.aborted) return await sink.cancel?.();
    }
    download(`${stageName()}.${format}`, await sink.finish());
  } finally {
    setTime(original);
  }
}
