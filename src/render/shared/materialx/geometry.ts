// What MaterialX can ask of the geometry. Its vectors are in the world, and a shading point's are in eye space.
import { cameraViewMatrix, cameraWorldMatrix, vec2, vec3, vec4 } from 'three/tsl';
import type { Node } from 'three/webgpu';
import { convertTo, unit, type Vec2, type Vec3 } from '../gpu/nodes.ts';
import type { ShadingPoint } from '../shading/surface.ts';
import { fromTangentSpace } from '../shading/tangent-space.ts';

const toWorld = (direction: Vec3): Vec3 => cameraWorldMatrix.mul(vec4(direction, 0)).xyz;

export const toEye = (direction: Vec3): Vec3 => unit(cameraViewMatrix.mul(vec4(direction, 0)).xyz);

export const texcoordOf = (point: ShadingPoint): Vec2 => convertTo('vec2', point.primvar('st') ?? vec2(0));

/** A direction given along the texture's axes and the normal. */
export const fromTangentFrame = (point: ShadingPoint, direction: Vec3): Vec3 =>
  toWorld(fromTangentSpace(point, texcoordOf(point), direction));

/** A geometric property by MaterialX's name. Directions are always the world's, as objects have no frame here. */
export function geometricProperty(point: ShadingPoint, name: string): Node {
  if (name === 'Pobject') return point.localPosition;
  if (name === 'Pworld') return cameraWorldMatrix.mul(vec4(point.position, 1)).xyz;
  if (name.startsWith('N')) return toWorld(point.normal);
  if (name.startsWith('T')) return fromTangentFrame(point, vec3(1, 0, 0));
  if (name.startsWith('B')) return fromTangentFrame(point, vec3(0, 1, 0));
  return name.startsWith('V') ? toWorld(unit(point.position)) : texcoordOf(point);
}
