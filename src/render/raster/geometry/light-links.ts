import { bool, int, mix } from 'three/tsl';
import type { GroupPrimvar } from '../../../imaging/index.ts';
import { type Bool, convertTo, type Float } from '../../shared/gpu/nodes.ts';
import type { ShadingPoint } from '../../shared/shading/surface.ts';

/** A part's links travel as a primvar, under a name that no real one can have. */
export const LINKS_PRIMVAR = 'light links';

/** Each word is cut in two, since a float holds only 24 bits. */
export function linksAsPrimvar(words: Uint32Array): GroupPrimvar {
  const values = Float32Array.from(
    { length: words.length * 2 },
    (_, at) => (words[at >> 1] >>> (16 * (at & 1))) & 0xffff,
  );
  return { rate: 'part', size: 4, values };
}

/** Whether a light shines on the part, or the part casts its shadow. A light whose `bit` is -1 has no links. */
export function isLinked(primvar: ShadingPoint['primvar'], kind: 'light' | 'shadow', bit: Float): Bool {
  const links = primvar(LINKS_PRIMVAR);
  if (!links) return bool(true);
  const { x: low, y: high } = convertTo('vec4', links)[kind === 'light' ? 'xy' : 'zw'];
  const half = int(mix(low, high, bit.step(16)).round());
  return half
    .shiftRight(int(bit).bitAnd(15))
    .bitAnd(1)
    .add(int(bit.lessThan(0)))
    .greaterThan(0);
}
