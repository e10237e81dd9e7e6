import type { Capture, Size } from '../../delegate/render-delegate.ts';
import { flatten } from './encode-image.ts';

export type VideoFormat = 'mp4' | 'webm';

export interface VideoOptions extends Size {
  format: VideoFormat;
  framesPerSecond: number;
  /** Gives the sound, from the first frame on. It is called once all frames are added. */
  sound?: () => Promise<AudioBuffer>;
}

export interface VideoWriter {
  /** As people know them, such as `H.264, AAC`. */
  codecs: string;
  /** Appends a frame, over black. */
  add(frame: Capture): Promise<void>;
  /** The bytes of the file. */
  finish(): Promise<Uint8Array<ArrayBuffer>>;
  cancel(): Promise<void>;
}

const CODEC_NAMES: Record<string, string> = { avc: 'H.264', hevc: 'H.265', opus: 'Opus', vorbis: 'Vorbis' };
const nameOf = (codec: string) => CODEC_NAMES[codec] ?? codec.toUpperCase();

/** Odd sides grow by a pixel, as the codecs require. Rejects if the browser has no encoder for the format and size. */
async function chooseEncoding(format: VideoFormat, size: Size) {
  const media = await import('./mediabunny-parts.ts');
  const [width, height] = [size.width + (size.width % 2), size.height + (size.height % 2)];
  const container =
    format === 'mp4' ? new media.Mp4OutputFormat({ fastStart: 'in-memory' }) : new media.WebMOutputFormat();
  const codec = await media.getFirstEncodableVideoCodec(container.getSupportedVideoCodecs(), { width, height });
  if (!codec) throw new Error(`This browser cannot encode ${format} video of ${width}x${height}. Try a smaller size.`);
  return { media, container, codec, width, height };
}

export const nameVideoCodec = async (format: VideoFormat, size: Size) =>
  nameOf((await chooseEncoding(format, size)).codec);

export async function createVideoWriter({
  format,
  framesPerSecond,
  sound,
  ...size
}: VideoOptions): Promise<VideoWriter> {
  const { media, container, codec, width, height } = await chooseEncoding(format, size);
  const output = new media.Output({ format: container, target: new media.BufferTarget() });
  const canvas = new OffscreenCanvas(width, height);
  const video = new media.CanvasSource(canvas, { codec, bitrate: media.QUALITY_VERY_HIGH });
  output.addVideoTrack(video, { frameRate: framesPerSecond });
  const audioCodec = sound && (await media.getFirstEncodableAudioCodec(container.getSupportedAudioCodecs()));
  if (sound && !audioCodec) throw new Error(`This browser cannot encode sound for ${format} video.`);
  const audio = audioCodec && new media.AudioBufferSource({ codec: audioCodec, bitrate: media.QUALITY_HIGH });
  if (audio) output.addAudioTrack(audio);
  await output.start();
  let frameCount = 0;
  return {
    codecs: (audioCodec ? [codec, audioCodec] : [codec]).map(nameOf).join(', '),
    async add(frame) {
      const [context, picture] = [canvas.getContext('2d'), flatten(frame)];
      // Stretched first, so that the pixel by which an odd side grows repeats the edge.
      context?.drawImage(picture, 0, 0, width, height);
      context?.drawImage(picture, 0, 0);
      await video.add(frameCount++ / framesPerSecond, 1 / framesPerSecond);
    },
    async finish() {
      video.close();
      if (audio && sound) await audio.add(await sound());
      await output.finalize();
      return new Uint8Array(output.target.buffer as ArrayBuffer);
    },
    cancel: () => output.cancel(),
  };
}
