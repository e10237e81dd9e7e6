// MaterialX's noises, value for value. Each is a function with one loop and no branches, because compilers copy a
// function into every call: written out corner by corner, a fractal takes minutes to compile.
import { dot, Fn, float, int, ivec3, Loop, mix, uint, uvec3, vec3 } from 'three/tsl';
import type { Node } from 'three/webgpu';
import type { Float, Int, Vec3 } from '../gpu/nodes.ts';

type Word = Node<'uint'>;
/** The state of Bob Jenkins's lookup3 hash. */
type Words = Node<'uvec3'>;

const rotateLeft = (word: Word, bits: number) => word.shiftLeft(uint(bits)).bitOr(word.shiftRight(uint(32 - bits)));

const stir = Fn(
  ([state]: [Words]) => {
    const words = [state.x, state.y, state.z].map((word) => word.toVar());
    for (const [round, bits] of [4, 6, 8, 16, 19, 4].entries()) {
      const [word, next, previous] = [0, 1, 2].map((offset) => words[(round + offset) % 3]);
      word.assign(word.sub(previous).bitXor(rotateLeft(previous, bits)));
      previous.addAssign(next);
    }
    return uvec3(words[0], words[1], words[2]);
  },
  { state: 'uvec3', return: 'uvec3' },
);

const finish = Fn(
  ([state]: [Words]) => {
    const words = [state.x, state.y, state.z].map((word) => word.toVar());
    for (const [round, bits] of [14, 11, 25, 16, 4, 14, 24].entries()) {
      const [word, previous] = [2, 1].map((offset) => words[(round + offset) % 3]);
      word.assign(word.bitXor(previous).sub(rotateLeft(previous, bits)));
    }
    return words[2];
  },
  { state: 'uvec3', return: 'uint' },
);

const toWords = (cell: Vec3) => uvec3(ivec3(cell.floor()) as never) as Words;
/** The state that has taken in the first three of `count` whole numbers. */
const seeded = (cell: Vec3, count: number) => toWords(cell).add(uvec3(uint(0xdeadbeef + 4 * count + 13)));
const toShare = (state: Words) => float(finish(state)).div(0xffffffff);
const threeShares = (stateOf: (channel: number) => Words) =>
  vec3(toShare(stateOf(0)), toShare(stateOf(1)), toShare(stateOf(2)));

/** The same noises in the plane, where z is 0, and in space. */
export interface NoiseSpace {
  /** One random number from 0 to 1 for each unit cell. */
  cell(point: Vec3): Float;
  cell3(point: Vec3): Vec3;
  /** Three channels from about -1 to 1. The first is also the noise of one channel. */
  perlin(point: Vec3): Vec3;
  fractal(point: Vec3, octaves: Float, lacunarity: Float, diminish: Float): Vec3;
  /** The distances to the three nearest of some scattered points, or with `isSolid` the nearest one's colour. */
  worley(point: Vec3, jitter: Float, isSolid: Float, hasOneChannel: Float): Vec3;
}

/** Of a cell in space and one more whole number. */
export const cellNoiseWith = (point: Vec3, extra: number): Float =>
  toShare(stir(seeded(point, 4)).add(uvec3(extra, 0, 0)));

export function cellNoise3With(point: Vec3, extra: number): Vec3 {
  const state = stir(seeded(point, 5)).toVar();
  return threeShares((channel) => state.add(uvec3(extra, channel, 0)));
}

/** Perlin's slopes, for each of the hash's three lowest bytes. */
function gradients(hash: Word, { x, y, z }: Vec3, isFlat: boolean): Vec3 {
  const bit = (place: number) => {
    const [first, second, third] = [0, 8, 16].map((byte) => float(hash.shiftRight(uint(byte + place)).bitAnd(uint(1))));
    return vec3(first, second, third);
  };
  const [one, two, four, eight] = [0, 1, 2, 3].map(bit);
  const either = (no: Node, yes: Node, bit: Vec3) => mix(vec3(no as Vec3), vec3(yes as Vec3), bit as never) as Vec3;
  const first = either(x, y, isFlat ? four : eight);
  const second = isFlat
    ? either(y, x, four).mul(2)
    : either(y, either(z, x, eight.mul(four).mul(one.oneMinus())), four.max(eight));
  return first.mul(one.mul(-2).add(1)).add(second.mul(two.mul(-2).add(1)));
}

/** The digits of `index` in a base, lowest last. A flat space has only two. */
export function digitsOf(index: Int, base: number, isFlat: boolean): Vec3 {
  const places = float(index)
    .add(0.5)
    .div(isFlat ? vec3(base, 1, base ** 2) : vec3(base ** 2, base, 1))
    .floor();
  return places.sub(places.add(0.5).div(base).floor().mul(base));
}

/** More would be finer than floats can tell apart, and a wild number would stall the GPU. */
const MAX_OCTAVES = 32;

function noiseSpace(dimensions: 2 | 3): NoiseSpace {
  const isFlat = dimensions === 2;
  const cell = (point: Vec3) => toShare(seeded(point, dimensions));
  const cell3 = Fn(
    ([point]: [Vec3]) => {
      const state = (isFlat ? seeded(point, 3) : stir(seeded(point, 4))).toVar();
      return threeShares((channel) => state.add(isFlat ? uvec3(0, 0, channel) : uvec3(channel, 0, 0)));
    },
    { point: 'vec3', return: 'vec3' },
  );

  const perlin = Fn(
    ([point]: [Vec3]) => {
      const base = point.floor().toVar();
      const within = point.sub(base).toVar();
      const fade = within
        .mul(within)
        .mul(within)
        .mul(within.mul(within.mul(6).sub(15)).add(10))
        .toVar();
      const sum = vec3(0).toVar();
      Loop(2 ** dimensions, ({ i }) => {
        const corner = digitsOf(i, 2, isFlat).toVar();
        const weights = mix(fade.oneMinus(), fade, corner as never) as Vec3;
        const slopes = gradients(finish(seeded(base.add(corner), dimensions)), within.sub(corner), isFlat);
        sum.addAssign(slopes.mul(weights.x.mul(weights.y).mul(weights.z)));
      });
      return sum.mul(isFlat ? 0.6616 : 0.982);
    },
    { point: 'vec3', return: 'vec3' },
  );

  const fractal = Fn(
    ([point, octaves, lacunarity, diminish]: [Vec3, Float, Float, Float]) => {
      const [sum, place, amplitude] = [vec3(0).toVar(), point.toVar(), float(1).toVar()];
      Loop(int(octaves.min(MAX_OCTAVES)), () => {
        sum.addAssign(perlin(place).mul(amplitude));
        place.mulAssign(lacunarity);
        amplitude.mulAssign(diminish);
      });
      return sum;
    },
    { point: 'vec3', octaves: 'float', lacunarity: 'float', diminish: 'float', return: 'vec3' },
  );

  const worley = Fn(
    ([point, jitter, isSolid, hasOneChannel]: [Vec3, Float, Float, Float]) => {
      const axes = vec3(1, 1, isFlat ? 0 : 1);
      const base = point.floor().toVar();
      const [squares, nearest] = [vec3(1e6).toVar(), vec3(0).toVar()];
      Loop(3 ** dimensions, ({ i }) => {
        const step = digitsOf(i, 3, isFlat).sub(axes).toVar();
        const seed = step.add(cell3(base.add(step)).sub(0.5).mul(jitter).add(0.5).mul(axes)).toVar();
        const offset = seed.sub(point.sub(base));
        const square = dot(offset, offset).toVar();
        nearest.assign(mix(nearest, seed, float(square.lessThan(squares.x))));
        squares.assign(squares.min(vec3(0, squares.xy).max(square)));
      });
      const home = base.add(nearest).toVar();
      return mix(squares.sqrt(), mix(cell3(home), vec3(cell(home)), hasOneChannel), isSolid);
    },
    { point: 'vec3', jitter: 'float', isSolid: 'float', hasOneChannel: 'float', return: 'vec3' },
  );

  return { cell, cell3, perlin, fractal, worley };
}

export const PLANE = noiseSpace(2);
export const SPACE = noiseSpace(3);
