import { Matrix3d } from '../transforms/matrix3.ts';
import { type ColorSpace, LINEAR_COLOR, SRGB_COLOR } from './color-space.ts';

/** The x and y of red, green, blue and white. */
export type Chromaticities = readonly number[];

const D65 = [0.3127, 0.329];
const REC_709 = [0.64, 0.33, 0.3, 0.6, 0.15, 0.06, ...D65];

function matrixToXyz(chromaticities: Chromaticities): Matrix3d {
  const [red, green, blue, white] = [0, 2, 4, 6].map((at) => {
    const [x, y] = chromaticities.slice(at);
    return [x, y, 1 - x - y];
  });
  const primaries = new Matrix3d([...red, ...green, ...blue]);
  const strengths = primaries.getInverse().multiplyRow(white.map((value) => value / white[1]));
  return Matrix3d.fromDiagonal(strengths).multiply(primaries);
}

/** As in GfColorSpace, another white point is not adapted to D65. */
export function defineColorSpace({ gamma, linearBias }: ColorSpace, chromaticities: Chromaticities): ColorSpace {
  if (chromaticities.every((value, at) => Math.abs(value - REC_709[at]) < 1e-6)) return { gamma, linearBias };
  const matrix = matrixToXyz(chromaticities).multiply(matrixToXyz(REC_709).getInverse());
  return { gamma, linearBias, toRec709: [...matrix.elements] };
}

/** The ACES primaries are adapted to D65 already, as OpenUSD has them. */
const PRIMARIES: [RegExp, Chromaticities][] = [
  [/^(rec709|srgb|rec709srgb)?$/, REC_709],
  [/^(ap1|acescg)$/, [0.71319588, 0.29268891, 0.15950856, 0.83878852, 0.128673, 0.04389557, ...D65]],
  [/^(ap0|aces|aces20651)$/, [0.73485524, 0.26422533, -0.00617091, 1.01131496, 0.01596756, -0.0642355, ...D65]],
  [/^(p3|dcip3)(d65)?$/, [0.68, 0.32, 0.265, 0.69, 0.15, 0.06, ...D65]],
  [/^rec2020$/, [0.708, 0.292, 0.17, 0.797, 0.131, 0.046, ...D65]],
  [/^adobergb$/, [0.64, 0.33, 0.21, 0.71, 0.15, 0.06, ...D65]],
  [/^(cie)?xyzd65$/, [1, 0, 0, 1, 0, 0, 1 / 3, 1 / 3]],
];

const ADOBE_GAMMA = 563 / 256;

/** Words that configurations add to a name, and that say nothing of the space. */
const FILLERS = /^aces\W+(?=aces)|^input\W+generic|utility|output|texture|tx$|scene|encoded|display/g;

/** Whole names that do not give their curve first and then their primaries. */
const ALIASES: [RegExp, string][] = [
  [/^(raw|data|identity|none|noncolou?r|genericdata)$/, 'lin'],
  [/^(acescg|aces|aces20651|ciexyzd65)$/, 'lin$1'],
  [/^p3$/, 'srgbp3'],
  [/^adobergb$/, 'g22adobergb'],
  [/^rec709$/, 'g24rec709'],
  [/^rec709camera$/, 'camerarec709'],
  [/^rec1886/, 'g24'],
];

function curveOf(name: string, primaries: string): ColorSpace {
  if (name.startsWith('lin')) return LINEAR_COLOR;
  if (name === 'srgb') return SRGB_COLOR;
  if (name === 'camera') return { gamma: 1 / 0.45, linearBias: 0.099 };
  const gamma = Number(name.slice(-2)) / 10;
  return { gamma: gamma === 2.2 && primaries === 'adobergb' ? ADOBE_GAMMA : gamma, linearBias: 0 };
}

/**
 * A colour space by its name in OpenUSD, in MaterialX or in the usual OpenColorIO configurations, which spell a curve
 * and primaries in many ways: `g22_ap1_scene`, `Gamma 2.2 Encoded AP1`, `Utility - sRGB - Texture`, `ACEScg`.
 */
export function findColorSpace(name: string): ColorSpace | undefined {
  const bare = name
    .toLowerCase()
    .replace(FILLERS, '')
    .replace(/[^a-z\d]/g, '');
  const spelt = ALIASES.reduce((text, [alias, meaning]) => text.replace(alias, meaning), bare);
  const [, curve, rest] = /^(lin(?:ear)?|srgb|camera(?=rec709)|g(?:amma)?[1-9]\d)(.*)$/.exec(spelt) ?? [];
  const primaries = PRIMARIES.find(([pattern]) => pattern.test(rest));
  return curve && primaries ? defineColorSpace(curveOf(curve, rest), primaries[1]) : undefined;
}
