import { ImageError } from '../shared/image-error.ts';
import type { Channel } from './header.ts';

/** The index of the channel for each of red, green, blue and alpha, or -1. */
export interface ChannelChoice {
  sources: number[];
  /** The first three are the red difference, luminance and the blue difference. */
  isLuminanceAndChroma: boolean;
}

const COLORS = [/^r(ed)?$/i, /^g(rn|reen)?$/i, /^b(lue?)?$/i];
const VECTOR = [/^[xu]$/i, /^[yv]$/i, /^[zw]$/i];
const LUMINANCE_AND_CHROMA = [/^RY$/, /^Y$/, /^BY$/];
const ALPHA = /^a(lpha)?$/i;
/** What renderers call the finished picture. */
const MAIN_LAYER = /(^|\.)(combined|beauty|rgba?|c|ci|colou?r)$/i;

/** The unnamed layer if it has a picture, then the finished picture, then any in colour, then the first. */
function chooseLayer(channels: Channel[]): string {
  const reds = channels.filter(({ suffix }) => COLORS[0].test(suffix));
  const unnamed = channels.find(({ layer, suffix }) => layer === '' && /^([rgby]|red)$/i.test(suffix));
  return (unnamed ?? reds.find(({ layer }) => MAIN_LAYER.test(layer)) ?? reds[0] ?? channels[0]).layer;
}

export function chooseChannels(channels: Channel[], wanted?: string): ChannelChoice {
  if (wanted && !channels.some(({ layer }) => layer === wanted)) throw new ImageError(`it has no layer "${wanted}"`);
  const chosen = wanted || chooseLayer(channels);
  const find = (name: RegExp) => channels.findIndex(({ layer, suffix }) => layer === chosen && name.test(suffix));
  const alpha = find(ALPHA);
  const hasSeveral = (found: number[]) => found[0] >= 0 && found[1] >= 0;
  const [colors, chroma, vector] = [COLORS, LUMINANCE_AND_CHROMA, VECTOR].map((names) => names.map(find));
  const several = [colors, chroma, vector].find(hasSeveral);
  if (several) return { sources: [...several, alpha], isLuminanceAndChroma: several === chroma };
  const grey = [/^[rgby]$/i, /^(?!a$|alpha$)/i].map(find).find((index) => index >= 0) ?? alpha;
  return { sources: [grey, grey, grey, alpha], isLuminanceAndChroma: false };
}
