// Nodes that give noise or random values.
import { dot, Fn, float, Loop, mix, vec2, vec3, vec4 } from 'three/tsl';
import type { Node } from 'three/webgpu';
import type { Float, Vec3, Vec4 } from '../gpu/nodes.ts';
import { hsvToRgb, polynomial } from './color-nodes.ts';
import { alongFrame, frameOf } from './geometry-nodes.ts';
import { cellNoise3With, cellNoiseWith, digitsOf, type NoiseSpace, PLANE, SPACE } from './noise.ts';
import { clampBetween, pick, pickAmong, rotate2d, rotate3d, turn2d } from './operations.ts';
import type { Compute, Patterns } from './pattern.ts';
import type { Ports } from './ports.ts';

const isFlat = (ports: Ports) => 'texcoord' in ports.definition.inputs;
const spaceOf = (ports: Ports): NoiseSpace => (isFlat(ports) ? PLANE : SPACE);
const pointOf = (ports: Ports): Vec3 => ports.vec3(isFlat(ports) ? 'texcoord' : 'position');

/** A noise has three channels. Another is the first of them somewhere else. */
const elsewhere = (ports: Ports, x: number, y: number, z: number) =>
  pointOf(ports).add(vec3(x, y, isFlat(ports) ? 0 : z));

const perlin: Compute = (ports) => {
  const noise = spaceOf(ports).perlin;
  const fourth = ports.type.endsWith('4') ? noise(elsewhere(ports, 19, 73, 29)).x : 0;
  return vec4(noise(pointOf(ports)), fourth)
    .mul(ports.vec4('amplitude'))
    .add(ports.float('pivot'));
};

const fractalAt = (ports: Ports, space: NoiseSpace, point: Vec3) =>
  space.fractal(point, ports.float('octaves'), ports.float('lacunarity'), ports.float('diminish'));

const fractal: Compute = (ports) => {
  const here = fractalAt(ports, spaceOf(ports), pointOf(ports));
  const other = fractalAt(ports, spaceOf(ports), elsewhere(ports, 19, 193, 17)).x;
  const noise = ports.type === 'vector2' ? vec4(here.x, other, 0, 0) : vec4(here, ports.type.endsWith('4') ? other : 0);
  return noise.mul(ports.vec4('amplitude'));
};

const cell: Compute = (ports) => spaceOf(ports).cell(pointOf(ports));

const worleyAt = (ports: Ports, point: Vec3) =>
  spaceOf(ports).worley(
    point,
    ports.float('jitter'),
    float(ports.float('style').equal(1)),
    float(Number(ports.type === 'float')),
  );

const worley: Compute = (ports) => worleyAt(ports, pointOf(ports));

/** For the noises that have no jitter of their own, less of it turns the pattern by this many degrees a unit. */
const JITTER_TURN = 90_000;

const unified: Compute = (ports, { numbers: { type } }) => {
  const point = pointOf(ports).mul(ports.vec3('freq')).add(ports.vec3('offset'));
  const turn = ports.float('jitter').sub(1).mul(JITTER_TURN);
  const turned = isFlat(ports) ? vec3(rotate2d(point.xy, turn), 0) : rotate3d(point, turn, vec3(0.1, 1, 0));
  const kinds = [
    spaceOf(ports).perlin(turned).x.mul(0.5).add(0.5),
    spaceOf(ports).cell(turned),
    worleyAt(ports, point).x,
    fractalAt(ports, SPACE, isFlat(ports) ? vec3(point.xy, turn) : turned).x,
  ];
  const noise = type === undefined ? pickAmong(ports.float('type'), kinds).x : (kinds[Math.max(type, 0)] ?? float(0));
  const [low, high] = [ports.vec4('outmin'), ports.vec4('outmax')];
  return pick(ports.float('clampoutput'), clampBetween(mix(low, high, noise), low, high), mix(low, high, noise));
};

/** A float differs from the next in steps of the inverse of this. */
const RANDOM_STEPS = 4096;
const random = (value: Float, seed: Float) => PLANE.cell(vec3(value, seed, 0));

/** Half the side of a flake, which is a cube that is turned at random about the middle of its cell. */
const FLAKE_REACH = Math.sqrt(3) / 2;

/** By Arvo's method: a turn about z, and then a reflection that takes the pole anywhere. */
function turnAtRandom(vector: Vec3, { x: spin, y: heading, z: tilt }: Vec3): Vec3 {
  const angle = heading.mul(2 * Math.PI);
  const mirror = vec3(vec2(angle.sin(), angle.cos()).mul(tilt.sqrt()), tilt.oneMinus().sqrt());
  const reflected = vector.sub(mirror.mul(dot(mirror, vector).mul(2)));
  return vec3(turn2d(reflected.xy, spin.mul(2 * Math.PI)), reflected.z);
}

/** The cell of the uppermost flake at a point, and how high it lies. That is 0 where there is none. */
const topFlake = Fn(
  ([point, likelihood]: [Vec3, Float]) => {
    const top = vec4(0).toVar();
    Loop(27, ({ i }) => {
      const home = point
        .floor()
        .add(digitsOf(i, 3, false))
        .sub(1)
        .toVar();
      const height = cellNoiseWith(home, 3).toVar();
      const { x, y, z } = turnAtRandom(point.sub(home).sub(0.5), SPACE.cell3(home)).abs();
      const covers = x.max(y).max(z).lessThanEqual(FLAKE_REACH).and(SPACE.cell(home).lessThanEqual(likelihood));
      top.assign(pick(covers.and(height.greaterThanEqual(top.w)), vec4(home, height), top));
    });
    return top;
  },
  { point: 'vec3', likelihood: 'float', return: 'vec4' },
);

function flake(ports: Ports): Node[] {
  // MaterialX's fit of how many cells need a flake for that much of the surface to be covered.
  const coverage = ports.float('coverage').saturate();
  const likelihood = polynomial(coverage, [0, 26.39663835, -26.19771808]).div(
    polynomial(coverage, [118.45082288, -101.42634862, -102.35069432, 85.53857017]),
  );
  const top: Vec4 = topFlake(pointOf(ports).div(ports.float('size')), likelihood);
  const isPresent = float(top.w.greaterThan(0));
  const { x: heading, y: tilt, z: value } = cellNoise3With(top.xyz, 2);
  const slope = ports
    .float('roughness')
    .pow2()
    .mul(tilt.div(tilt.oneMinus().max(1e-12)).sqrt())
    .mul(isPresent);
  const normal = vec3(turn2d(vec2(slope, 0), heading.mul(2 * Math.PI)), 1);
  return [
    value
      .mul(2 ** 24 - 1)
      .floor()
      .mul(isPresent),
    value.mul(isPresent),
    top.w,
    alongFrame(frameOf(ports), normal),
  ];
}

export const NOISE_PATTERNS: Patterns = {
  noise2d: perlin,
  noise3d: perlin,
  fractal2d: fractal,
  fractal3d: fractal,
  cellnoise2d: cell,
  cellnoise3d: cell,
  worleynoise2d: worley,
  worleynoise3d: worley,
  unifiednoise2d: unified,
  unifiednoise3d: unified,
  flake2d: flake,
  flake3d: flake,
  randomfloat(ports) {
    const value = ports.float('in').mul(ports.definition.inputs.in.type === 'float' ? RANDOM_STEPS : 1);
    const [low, high] = [ports.vec4('min'), ports.vec4('max')];
    return clampBetween(mix(low, high, random(value, ports.float('seed'))), low, high);
  },
  randomcolor(ports) {
    const channel = (name: string, salt: number) => {
      const share = random(ports.float('in').mul(RANDOM_STEPS), ports.float('seed').add(salt));
      return mix(ports.float(`${name}low`), ports.float(`${name}high`), share);
    };
    return hsvToRgb(vec3(channel('hue', 414), channel('saturation', 1523), channel('brightness', 1814)));
  },
};
