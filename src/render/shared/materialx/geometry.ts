// What MaterialX can ask of the geometry. Its vectors are in the world, and a shading point's are in eye space.
import { cameraViewMatrix, cameraWorldMatrix, cross, dot, mat3, vec2, vec3, vec4 } from 'three/tsl';
import type { Node } from 'three/webgpu';
import { convertTo, unit, type Vec2, type Vec3 } from '../gpu/nodes.ts';
import type { ShadingPoint } from '../shading/surface.ts';
import { pick, slopesOf } from './operations.ts';

const toWorld = (direction: Vec3): Vec3 => cameraWorldMatrix.mul(vec4(direction, 0)).xyz;

export const toEye = (direction: Vec3): Vec3 => unit(cameraViewMatrix.mul(vec4(direction, 0)).xyz);

/** One of the geometry's numbered sets. Imaging sends it as `st#1`, say, unless it is called `st1`. */
export function numberedSet(point: ShadingPoint, first: 'st' | 'displayColor', index: number): Node | undefined {
  return point.primvar(`${first}#${index}`) ?? point.primvar(index > 0 ? first + index : first);
}

export const texcoordOf = (point: ShadingPoint, index = 0): Vec2 =>
  convertTo('vec2', numberedSet(point, 'st', index) ?? vec2(0));

export type Quantity = 'point' | 'vector' | 'normal';

const linearPartOf = ({ localFrame: [x, y, z] }: ShadingPoint) => mat3(x, y, z);

export function objectToWorld(point: ShadingPoint, quantity: Quantity, value: Vec3): Vec3 {
  const linear = linearPartOf(point);
  if (quantity === 'normal') return linear.inverse().transpose().mul(value);
  return quantity === 'point' ? linear.mul(value).add(point.localFrame[3]) : linear.mul(value);
}

export function worldToObject(point: ShadingPoint, quantity: Quantity, value: Vec3): Vec3 {
  const linear = linearPartOf(point);
  if (quantity === 'normal') return linear.transpose().mul(value);
  return linear.inverse().mul(quantity === 'point' ? value.sub(point.localFrame[3]) : value);
}

/** The directions in which `st` grows, square to the normal. Where it does not change, any two such directions. */
function tangentsOf(point: ShadingPoint, st: Vec2): [Vec3, Vec3] {
  const { normal } = point;
  const [[right, up], [stRight, stUp]] = [slopesOf(point.position), slopesOf(st)];
  const winding = stRight.x.mul(stUp.y).sub(stRight.y.mul(stUp.x)).sign();
  const alongS = right.mul(stUp.y).sub(up.mul(stRight.y)).mul(winding);
  const anyDirection = cross(toEye(vec3(1e-3, 1, 2e-3)), normal);
  const direction = pick(winding.equal(0), anyDirection, alongS).xyz;
  const tangent = unit(direction.sub(normal.mul(dot(direction, normal))));
  const isMirrored = winding.mul(dot(cross(right, up), normal)).lessThan(0);
  return [toWorld(tangent), toWorld(cross(normal, tangent)).mul(pick(isMirrored, -1, 1).x)];
}

/** Many nodes ask for the tangents, and share them. */
const knownTangents = new WeakMap<ShadingPoint, [Vec3, Vec3][]>();

function worldDirection(point: ShadingPoint, letter: string, index: number): Vec3 {
  if (letter === 'N') return toWorld(point.normal);
  if (letter === 'V') return toWorld(unit(point.position));
  const known = knownTangents.get(point) ?? [];
  knownTangents.set(point, known);
  known[index] ??= tangentsOf(point, texcoordOf(point, index));
  return known[index][letter === 'T' ? 0 : 1];
}

/** A geometric property by MaterialX's name, such as `Nworld`. Tangents follow the texture coordinates of `index`. */
export function geometricProperty(point: ShadingPoint, name: string, index = 0): Node {
  if (name.startsWith('UV')) return texcoordOf(point, index);
  const [letter, isWorld] = [name[0], name.endsWith('world')];
  // By way of eye space, rounding would put a floor at height 0 on both sides of a pattern's step.
  if (letter === 'P') return isWorld ? objectToWorld(point, 'point', point.localPosition) : point.localPosition;
  const direction = worldDirection(point, letter, index);
  return isWorld ? direction : unit(worldToObject(point, letter === 'N' ? 'normal' : 'vector', direction));
}
