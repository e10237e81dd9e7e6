import { expose, transfer } from 'comlink';
import { builtInSky } from '../dome/built-in-sky.ts';
import { type DomeFormat, toLatLong } from '../dome/dome-formats.ts';
import { type PrefilteredDome, prefilterDome } from '../dome/prefilter.ts';
import { decodeImage, type ImageFile, toPixmap } from '../images/decode-image.ts';
import { fitWithin, resize, toLinear } from '../images/pixmap.ts';
import { type PreparedTexture, prepareTexture, prepareTiles, type TextureOptions } from '../images/prepare-texture.ts';

/** A wider dome costs seconds to filter, and shows no more on a screen. */
const WIDEST_DOME = 4096;

const storageOf = ({ pixels }: PreparedTexture) => ('buffer' in pixels ? pixels.buffer : pixels);

function transferDome(dome: PrefilteredDome): PrefilteredDome {
  const buffers = [dome.irradiance, ...dome.levels].map(({ data }) => data.buffer);
  return transfer(dome, buffers);
}

const imageWorker = {
  async texture(file: ImageFile, options: TextureOptions) {
    const texture = await prepareTexture(file, options);
    return transfer(texture, [storageOf(texture)]);
  },

  async tiles(files: ImageFile[], options: TextureOptions) {
    const tiles = await prepareTiles(files, options);
    return transfer(tiles, tiles.texture ? [storageOf(tiles.texture)] : []);
  },

  async dome(file: ImageFile, format: DomeFormat, sizeLimit: number) {
    const { image, srgb } = await decodeImage(file);
    const size = fitWithin(image, Math.min(sizeLimit, WIDEST_DOME));
    const map = toLinear(resize(await toPixmap(image), ...size), srgb);
    return transferDome(prefilterDome(toLatLong(map, format)));
  },

  builtInDome: () => transferDome(prefilterDome(builtInSky())),
};

export type ImageWorker = typeof imageWorker;

expose(imageWorker);
