import { float, vec2, vec3, vec4 } from 'three/tsl';
import type { Node } from 'three/webgpu';
import type { Float, Vec4 } from '../../shared/gpu/nodes.ts';

// A shader has only 16 attributes and 16 varyings, of up to four floats each, so primvars share them.

const COMPONENTS = ['x', 'y', 'z', 'w'] as const;

export const componentsOf = (value: Node, size: number): Float[] =>
  size === 1 ? [value as Float] : COMPONENTS.slice(0, size).map((name) => (value as Vec4)[name]);

/** The `size` floats from `offset` on, in a list that `four` gives four at a time. */
export function unpackFloats(four: (index: number) => Vec4, offset: number, size: number): Node {
  const [x, y, z, w] = Array.from({ length: size }, (_, i) => four((offset + i) >> 2)[COMPONENTS[(offset + i) % 4]]);
  return w ? vec4(x, y, z, w) : z ? vec3(x, y, z) : y ? vec2(x, y) : x;
}

export function packFloats(floats: readonly Float[]): Vec4[] {
  const at = (index: number) => floats[index] ?? float(0);
  return Array.from({ length: Math.ceil(floats.length / 4) }, (_, four) =>
    vec4(at(4 * four), at(4 * four + 1), at(4 * four + 2), at(4 * four + 3)),
  );
}
