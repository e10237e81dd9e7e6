// Nodes that adjust a colour, or take it into linear Rec. 709. All leave alpha as it is.
import { dot, Fn, float, mix, sRGBTransferEOTF, vec3, vec4 } from 'three/tsl';
import type { Float, Vec3 } from '../gpu/nodes.ts';
import { contrast, pick, powerOfMagnitude, signedPower, wide } from './operations.ts';
import type { Compute, Patterns } from './pattern.ts';
import type { Ports } from './ports.ts';

/** Those of ACEScg, which MaterialX uses unless it is given others. */
export const defaultLuminance = (color: Vec3): Float => dot(color, vec3(0.2722287, 0.6740818, 0.0536895));

export const hsvToRgb = Fn(
  ([{ x: hue, y: saturation, z: value }]: [Vec3]) => {
    const pure = vec3(0, 2 / 3, 1 / 3)
      .add(hue)
      .fract()
      .mul(6)
      .sub(3)
      .abs()
      .sub(1)
      .saturate();
    return mix(vec3(1), pure, saturation.max(0)).mul(value);
  },
  { hsv: 'vec3', return: 'vec3' },
);

const rgbToHsv = Fn(
  ([{ r, g, b }]: [Vec3]) => {
    const value = r.max(g).max(b);
    const chroma = value.sub(r.min(g).min(b));
    const sixths = vec3(g.sub(b), b.sub(r), r.sub(g))
      .div(chroma.max(1e-30))
      .add(vec3(0, 2, 4));
    const hue = pick(r.equal(value), sixths.x, pick(g.equal(value), sixths.y, sixths.z))
      .x.div(6)
      .fract();
    return vec3(pick(value.greaterThan(0), vec3(hue, chroma.div(value), 0), 0).xy, value);
  },
  { rgb: 'vec3', return: 'vec3' },
);

function adjustHsv(color: Vec3, amount: Vec3): Vec3 {
  const hsv = rgbToHsv(color);
  return hsvToRgb(vec3(hsv.x.add(amount.x), hsv.yz.mul(amount.yz)));
}

const onColor =
  (compute: (color: Vec3, ports: Ports) => Vec3): Compute =>
  (ports) => {
    const { rgb, a } = ports.vec4('in');
    return vec4(compute(rgb, ports), a);
  };

function correctColor(color: Vec3, ports: Ports): Vec3 {
  const turned = adjustHsv(color, vec3(ports.float('hue'), 1, 1));
  const saturated = mix(vec3(defaultLuminance(turned)), turned, ports.float('saturation'));
  const lifted = mix(signedPower(saturated, ports.float('gamma').reciprocal()), vec4(1), ports.float('lift'));
  const contrasted = contrast(lifted.mul(ports.float('gain')), ports.vec4('contrast'), ports.vec4('contrastpivot'));
  return contrasted.rgb.mul(ports.float('exposure').exp2());
}

type Step = (color: Vec3) => Vec3;

const gamma =
  (exponent: number): Step =>
  (color) =>
    powerOfMagnitude(color.max(0), wide(exponent)).rgb;
const srgb: Step = (color) => sRGBTransferEOTF(color) as Vec3;
/** Takes the red, green and blue primaries to these. */
const primaries =
  (...[red, green, blue]: [number, number, number][]): Step =>
  ({ r, g, b }) =>
    vec3(...red)
      .mul(r)
      .add(vec3(...green).mul(g))
      .add(vec3(...blue).mul(b));

const ap1 = primaries(
  [1.705051, -0.130256, -0.024003],
  [-0.621792, 1.140805, -0.128969],
  [-0.083259, -0.010548, 1.152972],
);
const adobeRgb = primaries([1.398356, 0, 0], [-0.398356, 1, -0.042929], [0, 0, 1.042929]);
const displayP3 = primaries([1.22493, -0.042059, -0.019641], [-0.22493, 1.042059, -0.078648], [0, 0, 1.098289]);
const cieXyz = primaries([3.2406, -0.9689, 0.0557], [-1.5372, 1.8758, -0.204], [-0.4986, 0.0415, 1.057]);

const COLOR_SPACES: Record<string, Step[]> = {
  g18_rec709: [gamma(1.8)],
  g22_rec709: [gamma(2.2)],
  rec709_display: [gamma(2.4)],
  srgb_texture: [srgb],
  acescg: [ap1],
  g22_ap1: [gamma(2.2), ap1],
  lin_adobergb: [adobeRgb],
  adobergb: [gamma(563 / 256), adobeRgb],
  lin_displayp3: [displayP3],
  srgb_displayp3: [srgb, displayP3],
};

/** The coefficients run from the constant term up. */
export const polynomial = (x: Float, coefficients: number[]): Float =>
  coefficients.reduceRight<Float>((sum, coefficient) => sum.mul(x).add(coefficient), float(0));

/** The colour of unit luminance on the Planckian locus, by the cubic splines of Kang and others (2002). */
function blackbody(kelvin: Float): Vec3 {
  const coolness = float(1000).div(kelvin.clamp(800, 25_000));
  const isWarm = kelvin.lessThan(4000);
  const { x } = pick(
    isWarm,
    polynomial(coolness, [0.17991, 0.8776956, -0.234358, -0.2661239]),
    polynomial(coolness, [0.24039, 0.2226347, 2.1070379, -3.0258469]),
  );
  const warmY = pick(
    kelvin.lessThan(2222),
    polynomial(x, [-0.20219683, 2.18555832, -1.3481102, -1.1063814]),
    polynomial(x, [-0.16748867, 2.09137015, -1.37418593, -0.9549476]),
  );
  const y = pick(isWarm, warmY, polynomial(x, [-0.37001483, 3.75112997, -5.8733867, 3.081758])).x;
  return cieXyz(vec3(x, y, x.add(y).oneMinus()).div(y)).max(0);
}

export const COLOR_PATTERNS: Patterns = {
  luminance: onColor((color, ports) => vec3(dot(color, ports.vec3('lumacoeffs')))),
  saturate: onColor((color, ports) => mix(vec3(dot(color, ports.vec3('lumacoeffs'))), color, ports.float('amount'))),
  rgbtohsv: onColor((color) => rgbToHsv(color)),
  hsvtorgb: onColor((color) => hsvToRgb(color)),
  hsvadjust: onColor((color, ports) => adjustHsv(color, ports.vec3('amount'))),
  colorcorrect: onColor(correctColor),
  blackbody: (ports) => blackbody(ports.float('temperature')),
  ...Object.fromEntries(
    Object.entries(COLOR_SPACES).map(([space, steps]) => [
      `${space}_to_lin_rec709`,
      onColor((color) => steps.reduce((value, step) => step(value), color)),
    ]),
  ),
};
