// The directions that a shader's inputs give in the world, taken into eye space.
import { cross, vec3 } from 'three/tsl';
import { type Float, unit, type Vec3 } from '../gpu/nodes.ts';
import type { NodeInputs } from '../shading/node-library.ts';
import { fromTangentSpace } from '../shading/tangent-space.ts';
import { texcoordOf, toEye } from './geometry.ts';

export const normalAt = (inputs: NodeInputs, name: string): Vec3 =>
  inputs.upstream(name) ? toEye(inputs.vec3(name, [0, 0, 1])) : inputs.point.normal;

/** `turn` is about the normal, in radians. Geometry with no texture coordinates gets an arbitrary tangent. */
export function tangentAt(inputs: NodeInputs, name: string, turn?: Float): Vec3 {
  const { point } = inputs;
  const given = inputs.upstream(name)
    ? toEye(inputs.vec3(name, [1, 0, 0]))
    : fromTangentSpace(point, texcoordOf(point), vec3(1, 0, 0));
  const side = unit(cross(point.normal, given.add(toEye(vec3(3, 1, 2)).mul(1e-2))));
  const tangent = cross(side, point.normal);
  return turn ? tangent.mul(turn.cos()).add(side.mul(turn.sin())) : tangent;
}
