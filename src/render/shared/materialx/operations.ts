// Arithmetic that several of MaterialX's nodes share.
import { cross, dot, Fn, float, mix, vec2, vec4 } from 'three/tsl';
import type { Node } from 'three/webgpu';
import { type Bool, convertTo, type Float, unit, type Vec2, type Vec3, type Vec4 } from '../gpu/nodes.ts';

/** What MaterialX takes for zero. */
export const EPSILON = 1e-8;

export const wide = (value: Node | number): Vec4 =>
  typeof value === 'number' ? vec4(value) : convertTo('vec4', value);

// As a function it takes finished values. Inline, three would compute each in a branch, where derivatives are undefined.
const pickChannels = Fn(
  ([isSet, yes, no]: [Vec4, Vec4, Vec4]) => (isSet.greaterThan(0.5) as unknown as Bool).select(yes, no),
  { isSet: 'vec4', yes: 'vec4', no: 'vec4', return: 'vec4' },
);

/** Chooses channel by channel. Unlike `mix`, it lets no infinity through from the side that is not chosen. */
export const pick = (condition: Node, yes: Node | number, no: Node | number): Vec4 =>
  pickChannels(vec4(condition as Vec4), wide(yes), wide(no));

/** The option that `which` numbers, rounded down. Past the last it is zero. */
export const pickAmong = (which: Float, options: Node[]): Vec4 =>
  options.reduceRight<Vec4>((rest, option, index) => pick(which.lessThan(index + 1), option, rest), vec4(0));

/** `pow` of the magnitude, for which a GPU gives no answer at zero. */
export function powerOfMagnitude(base: Node, exponent: Node): Vec4 {
  const [size, power] = [wide(base).abs(), wide(exponent)];
  return pick(size.equal(vec4(0)), pick(power.equal(vec4(0)), 1, 0), size.pow(power));
}

export const signedPower = (base: Node, exponent: Node): Vec4 =>
  powerOfMagnitude(base, exponent).mul(wide(base).sign());

/** The result has the divisor's sign. */
export const modulo = (value: Vec4, divisor: Vec4): Vec4 => value.sub(divisor.mul(value.div(divisor).floor()));

export const remap = (value: Vec4, [inLow, inHigh]: Vec4[], [outLow, outHigh]: Vec4[]): Vec4 =>
  outLow.add(value.sub(inLow).mul(outHigh.sub(outLow)).div(inHigh.sub(inLow)));

/** Also where the bounds meet or cross, unlike a GPU's own. */
export const clampBetween = (value: Vec4, low: Vec4, high: Vec4): Vec4 => value.max(low).min(high);

export function smoothStep(value: Vec4, low: Vec4, high: Vec4): Vec4 {
  const along = value.sub(low).div(high.sub(low).max(1e-20)).saturate();
  return pick(value.greaterThanEqual(high), 1, along.mul(along).mul(along.mul(-2).add(3)));
}

export const contrast = (value: Vec4, amount: Vec4, pivot: Vec4): Vec4 => mix(pivot, value, amount as unknown as Float);

/** Turns counter-clockwise, by radians. */
export function turn2d({ x, y }: Vec2, angle: Float): Vec2 {
  const [sine, cosine] = [angle.sin(), angle.cos()];
  return vec2(x.mul(cosine).sub(y.mul(sine)), x.mul(sine).add(y.mul(cosine)));
}

/** Turns counter-clockwise about a unit axis, by radians. */
export function turn3d(vector: Vec3, angle: Float, axis: Vec3): Vec3 {
  const along = axis.mul(dot(axis, vector));
  return along.add(vector.sub(along).mul(angle.cos())).add(cross(axis, vector).mul(angle.sin()));
}

/** MaterialX turns coordinates clockwise, by degrees, so that what they show turns counter-clockwise. */
export const rotate2d = (vector: Vec2, degrees: Float): Vec2 => turn2d(vector, degrees.radians().negate());
export const rotate3d = (vector: Vec3, degrees: Float, axis: Vec3): Vec3 =>
  turn3d(vector, degrees.radians().negate(), unit(axis));

/** How a value changes from one pixel to the next, across and up. Vertices have no neighbours, and there it is zero. */
export function slopesOf<Value extends Float | Vec2 | Vec3>(value: Value): [Value, Value] {
  const slope = (derivative: 'dFdx' | 'dFdy') =>
    Fn((builder) =>
      (builder as unknown as { shaderStage: string }).shaderStage === 'fragment'
        ? (value as Vec3)[derivative]()
        : (value as Vec3).mul(float(0)),
    )() as Node as Value;
  return [slope('dFdx'), slope('dFdy')];
}
