import { expect, test } from 'vitest';
import { convertColors, isSameColorSpace } from './color-space.ts';
import { defineColorSpace, findColorSpace } from './named-color-spaces.ts';

const near = (values) => values.map((value) => expect.closeTo(value, 5));

// What GfColorSpace makes of (0.6, 0.3, 0.02), with negative values clipped, and then other names for each space.
const SPACES = [
  [
    'lin_rec709_scene',
    [0.6, 0.3, 0.02],
    'lin_srgb|Linear Rec.709 (sRGB)|scene-linear Rec.709-sRGB|Utility - Linear - sRGB|Linear',
  ],
  ['raw', [0.6, 0.3, 0.02], 'data|identity|none|Utility - Raw|Non-Color'],
  [
    'srgb_rec709_scene',
    [0.3185468, 0.073239, 0.0015476],
    'sRGB|srgb_texture|srgb_tx|sRGB - Texture|sRGB Encoded Rec.709 (sRGB)|Input - Generic - sRGB - Texture',
  ],
  ['g18_rec709_scene', [0.3987239, 0.1145034, 0.0008747], 'gamma18|g18_rec709|Gamma 1.8 Rec.709 - Texture'],
  ['g22_rec709_scene', [0.325037, 0.0707403, 0.0001829], 'gamma22|g22_rec709_tx|Gamma 2.2 Encoded Rec.709'],
  ['g24_rec709_scene', [0.2934695, 0.0556021, 0.0000837], 'gamma24|rec709_display|Rec.1886 Rec.709 - Display'],
  ['lin_ap1_scene', [0.8348275, 0.2638766, 0], 'acescg|lin_ap1|ACEScg|ACES - ACEScg|Linear ACEScg'],
  ['lin_ap0_scene', [1.1650207, 0.244003, 0], 'lin_ap0|ACES2065-1|ACES - ACES2065-1'],
  ['g22_ap1_scene', [0.5102034, 0.0383608, 0], 'g22_ap1|Gamma 2.2 AP1 - Texture'],
  ['srgb_ap1_scene', [0.4974701, 0.0420423, 0], 'sRGB Encoded AP1'],
  ['lin_p3d65_scene', [0.6674818, 0.287383, 0], 'lin_displayp3|Linear P3-D65|Linear DCI-P3 D65'],
  ['srgb_p3d65_scene', [0.3737263, 0.0629221, 0], 'srgb_displayp3|Display P3|sRGB Encoded P3-D65 - Texture'],
  ['lin_rec2020_scene', [0.8185449, 0.2649727, 0], 'lin_rec2020|Linear Rec.2020'],
  ['lin_adobergb_scene', [0.7195066, 0.3, 0.0079799], 'lin_adobergb|Utility - Linear - Adobe RGB'],
  ['g22_adobergb_scene', [0.4264923, 0.0708068, 0], 'adobergb|Gamma 2.2 Encoded AdobeRGB'],
  ['lin_ciexyzd65_scene', [1.4733942, 0, 0], 'Linear CIE-XYZ D65|cie_xyz_d65'],
];

test.each(SPACES)('%s converts as in OpenUSD, and leaves alpha alone', (name, expected, aliases) => {
  const space = findColorSpace(name);
  expect(convertColors(space, [0.6, 0.3, 0.02, 0.5], 4)).toEqual(near([...expected, 0.5]));
  const differs = (alias) => !findColorSpace(alias) || !isSameColorSpace(findColorSpace(alias), space);
  expect(aliases.split('|').filter(differs)).toEqual([]);
});

test.each(['ACEScct', 'ARRI LogC4', 'Linear S-Gamut3', 'Filmic sRGB', 'ST2084-P3-D65 - Display', ''])(
  '"%s" is not taken for a space that we know',
  (name) => expect(findColorSpace(name)).toBeUndefined(),
);

test('a space of its own primaries, white and curve', () => {
  const space = defineColorSpace({ gamma: 2.6, linearBias: 0.1 }, [0.68, 0.32, 0.265, 0.69, 0.15, 0.06, 0.314, 0.351]);
  expect(convertColors(space, [0.6, 0.3, 0.02, 1, 1, 1], 3)).toEqual(
    near([0.3291312, 0.0664581, 0, 0.8860636, 1.0485559, 0.8545795]),
  );
});
