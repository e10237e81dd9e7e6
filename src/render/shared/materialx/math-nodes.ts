// Arithmetic on numbers, vectors and matrices.
import { atan, cross, dot, vec3, vec4 } from 'three/tsl';
import type { Node } from 'three/webgpu';
import type { Float, Vec2, Vec4 } from '../gpu/nodes.ts';
import {
  clampBetween,
  contrast,
  modulo,
  pick,
  powerOfMagnitude,
  remap,
  rotate2d,
  rotate3d,
  signedPower,
  smoothStep,
  turn2d,
} from './operations.ts';
import { type Compute, channelwise, type Patterns } from './pattern.ts';
import { matrixOf, orderOf, type Ports } from './ports.ts';

type Matrix = Node<'mat4'>;

const matrixAt = (ports: Ports, name: string) => ports.get(name) as Matrix;
/** An input of its own length, for what mixes the channels. */
const vectorAt = (ports: Ports, name: string) => ports.get(name) as Vec4;

const binary = (compute: (a: Vec4, b: Vec4) => Node) => channelwise('in1 in2', compute);
const unary = (compute: (value: Vec4) => Node) => channelwise('in', compute);

/** On matrices it works entry by entry, and the second operand may be one number. */
const entrywise =
  (compute: (a: Vec4, b: Vec4) => Vec4): Compute =>
  (ports, choices) => {
    if (!orderOf(ports.type)) return binary(compute)(ports, choices);
    const others = orderOf(ports.definition.inputs.in2.type) ? ports.rows('in2') : undefined;
    return matrixOf(ports.rows('in1').map((row, index) => compute(row, others?.[index] ?? ports.vec4('in2'))));
  };

export interface Placement {
  pivot: Vec2;
  scale: Vec2;
  rotate: Float;
  offset: Vec2;
  /** Whether it moves, turns and scales, in that order, rather than the reverse. */
  isReversed: Float;
}

/** Coordinates at which a picture appears scaled, turned and moved. */
export function place2d(st: Vec2, { pivot, scale, rotate, offset, isReversed }: Placement): Vec2 {
  const centered = st.sub(pivot);
  const reversed = rotate2d(centered.sub(offset), rotate).div(scale);
  return pick(isReversed, reversed, rotate2d(centered.div(scale), rotate).sub(offset)).xy.add(pivot);
}

export const MATH_PATTERNS: Patterns = {
  add: entrywise((a, b) => a.add(b)),
  subtract: entrywise((a, b) => a.sub(b)),
  multiply: (ports) =>
    orderOf(ports.type) ? matrixAt(ports, 'in2').mul(matrixAt(ports, 'in1')) : ports.vec4('in1').mul(ports.vec4('in2')),
  divide: (ports) =>
    orderOf(ports.type)
      ? matrixAt(ports, 'in2').inverse().mul(matrixAt(ports, 'in1'))
      : ports.vec4('in1').div(ports.vec4('in2')),
  modulo: binary(modulo),
  min: binary((a, b) => a.min(b)),
  max: binary((a, b) => a.max(b)),
  // A negative number has whole powers, although a GPU need not know them.
  power: binary((base, exponent) =>
    pick(modulo(exponent, vec4(2)).equal(vec4(1)), signedPower(base, exponent), powerOfMagnitude(base, exponent)),
  ),
  safepower: binary(signedPower),
  invert: channelwise('amount in', (amount, value) => amount.sub(value)),
  fract: unary((value) => value.fract()),
  absval: unary((value) => value.abs()),
  sign: unary((value) => value.sign()),
  floor: unary((value) => value.floor()),
  ceil: unary((value) => value.ceil()),
  round: unary((value) => value.round()),
  sin: unary((value) => value.sin()),
  cos: unary((value) => value.cos()),
  tan: unary((value) => value.tan()),
  asin: unary((value) => value.clamp(-1, 1).asin()),
  acos: unary((value) => value.clamp(-1, 1).acos()),
  atan2(ports, { strays }) {
    // MaterialX 1.38 called the inputs `in1` and `in2`.
    const y = strays.includes('in1') ? ports.inputs.vec4('in1', [0]) : ports.vec4('iny');
    const x = strays.includes('in2') ? ports.inputs.vec4('in2', [1]) : ports.vec4('inx');
    return pick(y.abs().add(x.abs()).equal(vec4(0)), 0, atan(y as never, x as never));
  },
  sqrt: unary((value) => value.max(0).sqrt()),
  ln: unary((value) => value.log()),
  exp: unary((value) => value.exp()),
  trianglewave: unary((value) => vec4(0.5).sub(value.abs().fract().sub(0.5).abs())),

  clamp: channelwise('in low high', clampBetween),
  smoothstep: channelwise('in low high', smoothStep),
  contrast: channelwise('in amount pivot', contrast),
  remap: channelwise('in inlow inhigh outlow outhigh', (value, ...bounds) => remap(value, bounds, bounds.slice(2))),
  range: channelwise(
    'in inlow inhigh gamma outlow outhigh doclamp',
    (value, inLow, inHigh, gamma, low, high, clamps) => {
      const share = signedPower(value.sub(inLow).div(inHigh.sub(inLow)), gamma.reciprocal());
      const result = low.add(share.mul(high.sub(low)));
      return pick(clamps, clampBetween(result, low, high), result);
    },
  ),

  normalize: (ports) => vectorAt(ports, 'in').div(vectorAt(ports, 'in').length().max(1e-30)),
  magnitude: (ports) => vectorAt(ports, 'in').length(),
  distance: (ports) => vectorAt(ports, 'in1').distance(vectorAt(ports, 'in2')),
  dotproduct: (ports) => dot(vectorAt(ports, 'in1'), vectorAt(ports, 'in2')),
  crossproduct: (ports) => cross(ports.vec3('in1'), ports.vec3('in2')),
  reflect: (ports) => ports.vec3('in').reflect(ports.vec3('normal')),
  refract: (ports) => ports.vec3('in').refract(ports.vec3('normal'), ports.float('ior')),
  rotate2d: (ports) => rotate2d(ports.vec2('in'), ports.float('amount')),
  rotate3d: (ports) => rotate3d(ports.vec3('in'), ports.float('amount'), ports.vec3('axis')),
  place2d: (ports) =>
    place2d(ports.vec2('texcoord'), {
      pivot: ports.vec2('pivot'),
      scale: ports.vec2('scale'),
      rotate: ports.float('rotate'),
      offset: ports.vec2('offset'),
      isReversed: ports.float('operationorder'),
    }),
  UsdTransform2d: (ports) =>
    turn2d(ports.vec2('in').mul(ports.vec2('scale')), ports.float('rotation').radians()).add(ports.vec2('translation')),

  transpose: (ports) => matrixAt(ports, 'in').transpose(),
  determinant: (ports) => matrixAt(ports, 'in').determinant(),
  invertmatrix: (ports) => matrixAt(ports, 'in').inverse(),
  creatematrix(ports) {
    const { inputs } = ports.definition;
    const row = (name: string) =>
      inputs[name].type === 'vector4' ? ports.get(name) : vec4(ports.vec3(name), Number(name === 'in4'));
    return matrixOf(Object.keys(inputs).map(row));
  },
  // A vector that is shorter than the matrix is a point.
  transformmatrix(ports) {
    if (orderOf(ports.definition.inputs.mat.type) === 4) return matrixAt(ports, 'mat').mul(ports.vec4('in'));
    const vector = ports.type === 'vector2' ? vec3(ports.vec2('in'), 1) : ports.vec3('in');
    return (ports.get('mat') as Node<'mat3'>).mul(vector);
  },
};
