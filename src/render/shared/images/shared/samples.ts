import { createSamplesLike, opaqueOf, type Pixmap, type Samples } from './pixmap.ts';

/** Four channels from grey, grey with alpha, colour, or colour with alpha. Further channels are left out. */
export function toRgba(width: number, height: number, samples: Samples, channelCount: number): Pixmap {
  if (channelCount === 4) return { width, height, data: samples };
  const data = createSamplesLike(samples, width * height * 4);
  const [step, opaque] = [channelCount < 3 ? 0 : 1, opaqueOf(samples)];
  const alpha = channelCount === 2 ? 1 : channelCount > 3 ? 3 : 0;
  for (let from = 0, to = 0; to < data.length; from += channelCount, to += 4) {
    data[to] = samples[from];
    data[to + 1] = samples[from + step];
    data[to + 2] = samples[from + 2 * step];
    data[to + 3] = alpha ? samples[from + alpha] : opaque;
  }
  return { width, height, data };
}
