// Nodes that read the geometry or the time, or that bend its normal.
import { cameraWorldMatrix, cross, dot, float, mix, vec2, vec3, vec4 } from 'three/tsl';
import { convertTo, type Float, unit, type Vec2, type Vec3 } from '../gpu/nodes.ts';
import { numberInput } from '../shading/node-library.ts';
import { geometricProperty, numberedSet, objectToWorld, type Quantity, worldToObject } from './geometry.ts';
import { pick, powerOfMagnitude, slopesOf } from './operations.ts';
import type { Compute, Patterns } from './pattern.ts';
import type { Ports } from './ports.ts';

/** Model space is object space before any deformation, and geometry arrives here deformed. */
const isLocal = (space: string) => space === 'object' || space === 'model';

const property =
  (letter: string): Compute =>
  ({ inputs }, { text, numbers }) =>
    geometricProperty(inputs.point, letter + (isLocal(text.space) ? 'object' : 'world'), numbers.index);

const primvar =
  (nameInput: string, fallback: string): Compute =>
  (ports, { text }) =>
    ports.inputs.point.primvar(text[nameInput]) ?? ports.get(fallback);

const transform =
  (quantity: Quantity): Compute =>
  (ports, { text: { fromspace, tospace } }) => {
    const { point } = ports.inputs;
    let value = ports.vec3('in');
    if (isLocal(fromspace) && tospace === 'world') value = objectToWorld(point, quantity, value);
    if (fromspace === 'camera') value = cameraWorldMatrix.mul(vec4(value, Number(quantity === 'point'))).xyz;
    if (['world', 'camera'].includes(fromspace) && isLocal(tospace)) value = worldToObject(point, quantity, value);
    return quantity === 'normal' ? unit(value) : value;
  };

export type TangentFrame = [tangent: Vec3, bitangent: Vec3, normal: Vec3];

/** The frame that a node's inputs give. One that it has no input for is the geometry's. */
export function frameOf(ports: Ports): TangentFrame {
  const axis = (name: string) =>
    name in ports.definition.inputs
      ? ports.vec3(name)
      : convertTo('vec3', geometricProperty(ports.inputs.point, `${name[0].toUpperCase()}world`));
  return [axis('tangent'), axis('bitangent'), axis('normal')];
}

export const alongFrame = ([tangent, bitangent, normal]: TangentFrame, { x, y, z }: Vec3): Vec3 =>
  unit(tangent.mul(x).add(bitangent.mul(y)).add(normal.mul(z)));

/** Black is no map at all, and so is the mid grey of an image that is on its way. */
export function decodeNormal(color: Vec3): Vec3 {
  const decoded = color.mul(2).sub(1);
  return pick(dot(color, color).mul(dot(decoded, decoded)).equal(0), vec3(0, 0, 1), decoded).xyz;
}

/** MaterialX's slopes are those of a height that is this much of what is given. */
const HEIGHT_SCALE = 1 / 16;

/** The normal, in tangent space, of a height over texture coordinates. */
function normalOfHeight(height: Float, st: Vec2): Vec3 {
  const [right, up] = slopesOf(vec3(st, height.mul(HEIGHT_SCALE)));
  const normal = cross(right, up);
  return pick(normal.z.equal(0), vec3(0, 0, 1), unit(normal.mul(normal.z.sign()))).xyz;
}

export const GEOMETRY_PATTERNS: Patterns = {
  position: property('P'),
  normal: property('N'),
  tangent: property('T'),
  bitangent: property('B'),
  viewdirection: property('V'),
  texcoord: ({ inputs: { point } }, { numbers: { index = 0 } }) => numberedSet(point, 'st', index) ?? vec2(0),
  geomcolor({ inputs: { point } }, { numbers: { index = 0 } }) {
    const color = convertTo('vec4', numberedSet(point, 'displayColor', index) ?? vec3(0));
    const opacity = index === 0 && point.primvar('displayOpacity');
    return opacity ? vec4(color.rgb, convertTo('float', opacity)) : color;
  },
  geompropvalue: primvar('geomprop', 'default'),
  UsdPrimvarReader: primvar('varname', 'fallback'),
  transformpoint: transform('point'),
  transformvector: transform('vector'),
  transformnormal: transform('normal'),

  // Imaging gives these two nodes their value at each time.
  frame: ({ inputs }) => inputs.derived((node) => numberInput(node, 'now', 0)),
  time: ({ inputs }) => inputs.derived((node) => numberInput(node, 'now', 0)),

  normalmap(ports, { text }) {
    const normal = decodeNormal(ports.vec3('in'));
    // Only MaterialX 1.38 has `space`.
    if (text.space === 'object') return unit(objectToWorld(ports.inputs.point, 'normal', normal));
    return alongFrame(frameOf(ports), normal.mul(vec3(ports.vec2('scale'), 1)));
  },
  heighttonormal: (ports) =>
    normalOfHeight(ports.float('in').mul(ports.float('scale')), ports.vec2('texcoord'))
      .mul(0.5)
      .add(0.5),
  bump(ports) {
    const normal = normalOfHeight(
      ports.float('height'),
      convertTo('vec2', geometricProperty(ports.inputs.point, 'UV0')),
    );
    return alongFrame(frameOf(ports), normal.mul(vec3(ports.vec2('scale'), 1)));
  },

  facingratio(ports) {
    const cosine = dot(ports.vec3('viewdirection'), ports.vec3('normal'));
    const facing = mix(cosine.negate(), cosine.abs(), ports.float('faceforward'));
    return mix(facing, facing.oneMinus(), ports.float('invert'));
  },
  gooch_shade(ports) {
    const [normal, view] = ['Nworld', 'Vworld'].map((name) => geometricProperty(ports.inputs.point, name) as Vec3);
    const light = unit(ports.vec3('light_direction'));
    const diffuse = mix(ports.vec3('warm_color'), ports.vec3('cool_color'), dot(normal, light).add(1).div(2));
    const glint = powerOfMagnitude(dot(light.negate(), view.reflect(normal)).max(float(0)), ports.float('shininess')).x;
    return diffuse.add(glint.mul(ports.float('specular_intensity')));
  },
};
