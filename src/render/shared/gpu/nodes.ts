import { dot, max } from 'three/tsl';
import type { Node } from 'three/webgpu';

export type Bool = Node<'bool'>;
export type Int = Node<'int'>;
export type Float = Node<'float'>;
export type Vec2 = Node<'vec2'>;
export type Vec3 = Node<'vec3'>;
export type Vec4 = Node<'vec4'>;

/** Spreads a float over a vector, and cuts or pads a vector. */
export function convertTo<Type extends string>(type: Type, node: Node): Node<Type> {
  return (node as Float).convert(type) as Node<Type>;
}

/** Each member held in a variable, so that a loop over lights does not compute it again. */
export function inVariables<Members extends object | undefined>(members: Members): Members {
  const held = Object.entries(members ?? {}).map(([name, node]) => [name, (node as Float | undefined)?.toVar()]);
  return members && Object.fromEntries(held);
}

/** `normalize`, except that a zero vector stays zero. */
export function unit(vector: Vec3): Vec3 {
  return vector.mul(max(dot(vector, vector), 1e-36).inverseSqrt());
}
