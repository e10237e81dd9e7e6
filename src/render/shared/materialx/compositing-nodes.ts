// Nodes that lay a foreground on a background.
import { vec4 } from 'three/tsl';
import type { Vec4 } from '../gpu/nodes.ts';
import { EPSILON, pick } from './operations.ts';
import { channelwise, type Patterns } from './pattern.ts';

const blend = (from: Vec4, to: Vec4, share: Vec4) => from.mul(share.oneMinus()).add(to.mul(share));

const layered = (compute: (fg: Vec4, bg: Vec4) => Vec4) =>
  channelwise('fg bg mix', (fg, bg, share) => blend(bg, compute(fg, bg), share));

/** Where it would divide by zero it is black, however little of it is mixed in. */
const dividing = (divisorOf: (fg: Vec4) => Vec4, compute: (bg: Vec4, divisor: Vec4) => Vec4) =>
  channelwise('fg bg mix', (fg, bg, share) => {
    const divisor = divisorOf(fg);
    return pick(divisor.abs().lessThan(vec4(EPSILON)), 0, blend(bg, compute(bg, divisor), share));
  });

const screen = (fg: Vec4, bg: Vec4) => fg.oneMinus().mul(bg.oneMinus()).oneMinus();

export const COMPOSITING_PATTERNS: Patterns = {
  mix: layered((fg) => fg),
  plus: layered((fg, bg) => bg.add(fg)),
  minus: layered((fg, bg) => bg.sub(fg)),
  difference: layered((fg, bg) => bg.sub(fg).abs()),
  screen: layered(screen),
  overlay: layered((fg, bg) => pick(bg.lessThan(vec4(0.5)), fg.mul(bg).mul(2), screen(fg, bg.mul(2).sub(1)))),
  burn: dividing(
    (fg) => fg,
    (bg, divisor) => bg.oneMinus().div(divisor).oneMinus(),
  ),
  dodge: dividing(
    (fg) => fg.oneMinus(),
    (bg, divisor) => bg.div(divisor),
  ),

  over: layered((fg, bg) => fg.add(bg.mul(fg.a.oneMinus()))),
  in: layered((fg, bg) => fg.mul(bg.a)),
  out: layered((fg, bg) => fg.mul(bg.a.oneMinus())),
  mask: layered((fg, bg) => bg.mul(fg.a)),
  matte: layered((fg, bg) => vec4(fg.rgb.mul(fg.a), fg.a).add(bg.mul(fg.a.oneMinus()))),
  disjointover: layered((fg, bg) => {
    const alpha = fg.a.add(bg.a);
    const crowded = pick(bg.a.abs().lessThan(EPSILON), 0, fg.add(bg.mul(fg.a.oneMinus().div(bg.a))));
    return vec4(pick(alpha.greaterThan(1), crowded, fg.add(bg)).rgb, alpha.min(1));
  }),

  inside: channelwise('in mask', (value, mask) => value.mul(mask)),
  outside: channelwise('in mask', (value, mask) => value.mul(mask.oneMinus())),
  premult: channelwise('in', ({ rgb, a }) => vec4(rgb.mul(a), a)),
  unpremult: channelwise('in', ({ rgb, a }) => vec4(pick(a.equal(0), rgb, rgb.div(a)).rgb, a)),
};
