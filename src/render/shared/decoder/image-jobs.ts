import { transfer } from 'comlink';
import { builtInSky } from '../dome/built-in-sky.ts';
import { type DomeFormat, toLatLong } from '../dome/dome-formats.ts';
import { type PrefilteredDome, prefilterDome } from '../dome/prefilter.ts';
import { type Decoders, type ImageFile, toPixmap } from '../images/decode-image.ts';
import {
  type Decoding,
  decodeAs,
  type PreparedTexture,
  prepareLayers,
  prepareTexture,
  type TextureLimits,
} from '../images/prepare-texture.ts';
import { fitWithin, resize, toLinear } from '../images/shared/pixmap.ts';

/** A wider dome costs seconds to filter, and shows no more on a screen. */
const WIDEST_DOME = 4096;

const storageOf = ({ pixels }: PreparedTexture) => ('buffer' in pixels ? pixels.buffer : pixels);

function transferDome(dome: PrefilteredDome): PrefilteredDome {
  const buffers = [dome.irradiance, ...dome.levels].map(({ data }) => data.buffer);
  return transfer(dome, buffers);
}

/** What an image worker does. */
export const createImageJobs = (decoders: Decoders) => ({
  async texture(file: ImageFile, options: Decoding & TextureLimits) {
    const texture = await prepareTexture(file, options, decoders);
    return transfer(texture, [storageOf(texture)]);
  },

  async layers(files: (ImageFile & Decoding)[], limits: TextureLimits) {
    const layers = await prepareLayers(files, limits, decoders);
    return transfer(layers, layers.texture ? [storageOf(layers.texture)] : []);
  },

  async dome(file: ImageFile, format: DomeFormat, colorSpace: Decoding['colorSpace'], sizeLimit: number) {
    const { image, space } = await decodeAs(file, colorSpace, decoders);
    const size = fitWithin(image, Math.min(sizeLimit, WIDEST_DOME));
    const map = toLinear(resize(await toPixmap(image), ...size), space);
    return transferDome(prefilterDome(toLatLong(map, format)));
  },

  builtInDome: () => transferDome(prefilterDome(builtInSky())),
});

export type ImageJobs = ReturnType<typeof createImageJobs>;
