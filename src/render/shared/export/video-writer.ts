import type { Capture, Size } from '../../delegate/render-delegate.ts';
import { flatten } from './encode-image.ts';

export type VideoFormat = 'mp4' | 'webm';

export interface VideoOptions extends Size {
  format: VideoFormat;
  framesPerSecond: number;
  /** Sound, from the first frame on. */
  audio?: AudioBuffer;
}

export interface VideoWriter {
  /** Appends a frame, over black. */
  add(frame: Capture): Promise<void>;
  /** The bytes of the file. */
  finish(): Promise<Uint8Array<ArrayBuffer>>;
  cancel(): Promise<void>;
}

/** Odd sides grow by a pixel, as the codecs require. Rejects if the browser has no encoder for the format and size. */
export async function createVideoWriter({
  format,
  framesPerSecond,
  audio,
  ...size
}: VideoOptions): Promise<VideoWriter> {
  const media = await import('./mediabunny-parts.ts');
  const [width, height] = [size.width + (size.width % 2), size.height + (size.height % 2)];
  const container =
    format === 'mp4' ? new media.Mp4OutputFormat({ fastStart: 'in-memory' }) : new media.WebMOutputFormat();
  const codec = await media.getFirstEncodableVideoCodec(container.getSupportedVideoCodecs(), { width, height });
  if (!codec) throw new Error(`This browser cannot encode ${format} video of ${width}x${height}. Try a smaller size.`);
  const output = new media.Output({ format: container, target: new media.BufferTarget() });
  const canvas = new OffscreenCanvas(width, height);
  const video = new media.CanvasSource(canvas, { codec, bitrate: media.QUALITY_VERY_HIGH });
  output.addVideoTrack(video, { frameRate: framesPerSecond });
  const audioCodec = audio && (await media.getFirstEncodableAudioCodec(container.getSupportedAudioCodecs()));
  if (audio && !audioCodec) throw new Error(`This browser cannot encode sound for ${format} video.`);
  const sound = audioCodec && new media.AudioBufferSource({ codec: audioCodec, bitrate: media.QUALITY_HIGH });
  if (sound) output.addAudioTrack(sound);
  await output.start();
  let frameCount = 0;
  return {
    async add(frame) {
      canvas.getContext('2d')?.drawImage(flatten(frame), 0, 0);
      await video.add(frameCount++ / framesPerSecond, 1 / framesPerSecond);
    },
    async finish() {
      video.close();
      if (audio && sound) await sound.add(audio);
      await output.finalize();
      return new Uint8Array(output.target.buffer as ArrayBuffer);
    },
    cancel: () => output.cancel(),
  };
}
