import type { TextureAsset } from '../../../imaging/index.ts';
import { type ColorSpace, isSameColorSpace, LINEAR_COLOR, SRGB_COLOR } from '../../../usd/gf/index.ts';
import type { ImageRequest } from './image-texture.ts';

type Choice = ImageRequest['colorSpace'];

/** The two common spaces go by name, so that an image is loaded once however they are spelt. */
export function nameIfCommon(space: ColorSpace): Choice {
  return isSameColorSpace(space, LINEAR_COLOR) ? 'raw' : isSameColorSpace(space, SRGB_COLOR) ? 'sRGB' : space;
}

/**
 * For an image that USD would otherwise judge by its file. Exporters mark whole scenes as linear Rec. 709, which is
 * the default anyway, and do not mean their JPEGs by that.
 */
export function colorSpaceOf({ colorSpace, inheritedColorSpace }: TextureAsset): Choice {
  if (colorSpace) return nameIfCommon(colorSpace);
  const inherited = inheritedColorSpace && nameIfCommon(inheritedColorSpace);
  return inherited && inherited !== 'raw' ? inherited : 'auto';
}
