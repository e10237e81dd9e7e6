// Bezier tangents that are too long make a curve double back in time. With their widths as fractions of the segment,
// the pairs that just reach a vertical lie on the ellipse a² + b² + ab - 2a - 2b + 1 = 0.
import type { Knot } from './knot.ts';

/**
 * How to shorten tangents that would make a curve double back: not at all, each to the length of its segment,
 * both in proportion, or the one at the end of the segment first.
 */
export type AntiRegression = 'none' | 'contain' | 'keepRatio' | 'keepStart';

/** For dragging a knot: hold back the dragged tangent, or let it push the opposite one shorter. */
export type InteractiveAntiRegression = 'limitActive' | 'limitOpposite';

type Widths = [start: number, end: number];

const LONGEST = 4 / 3;
const OPPOSITE_OF_LONGEST = 1 / 3;
/** Results stay further inside the ellipse than the test reaches, so that they pass it after rounding. */
const TEST_MARGIN = 1e-6;
const RESULT_MARGIN = 1e-5;

/** The two knots of a Bezier segment with their facing tangents shortened, or the same two if they are fine. */
export function preventRegression(
  start: Knot,
  end: Knot,
  mode: AntiRegression | InteractiveAntiRegression,
  active: 'start' | 'end' = 'start',
): [Knot, Knot] {
  if (mode === 'none' || start.nextInterpolation !== 'curve') return [start, end];
  const span = end.time - start.time;
  const [a, b] = [start.postTangent.width / span, end.preTangent.width / span];
  if (!(a > 1 || b > 1) || (mode !== 'contain' && !isOutsideEllipse(a, b))) return [start, end];
  const [newA, newB] = active === 'end' && mode !== 'keepStart' ? shorten(b, a, mode).reverse() : shorten(a, b, mode);
  return [
    newA === a ? start : { ...start, postTangent: { ...start.postTangent, width: newA * span } },
    newB === b ? end : { ...end, preTangent: { ...end.preTangent, width: newB * span } },
  ];
}

function isOutsideEllipse(startWidth: number, endWidth: number): boolean {
  const [a, b] = [startWidth + TEST_MARGIN, endWidth + TEST_MARGIN];
  return a * a + b * b + a * b - 2 * (a + b) + 1 > 0;
}

/** In the interactive modes, `a` is the dragged tangent. */
function shorten(a: number, b: number, mode: AntiRegression | InteractiveAntiRegression): Widths {
  if (mode === 'contain') return [Math.min(a, 1), Math.min(b, 1)];
  if (mode === 'keepRatio') return keepRatio(a, b);
  if (mode === 'keepStart' || (mode === 'limitOpposite' && b > OPPOSITE_OF_LONGEST)) return keepFirst(a, b);
  const [opposite, active] = keepFirst(b, a);
  return [b >= LONGEST ? Math.min(a, active) : active, opposite];
}

function keepRatio(a: number, b: number): Widths {
  if (a < TEST_MARGIN) return [a, 1 - RESULT_MARGIN];
  if (b < TEST_MARGIN) return [1 - RESULT_MARGIN, b];
  const ratio = a / b;
  const width = (Math.sqrt(ratio) + ratio + 1) / (ratio * ratio + ratio + 1);
  return [ratio * width - RESULT_MARGIN, width - RESULT_MARGIN];
}

function keepFirst(kept: number, other: number): Widths {
  if (kept >= LONGEST) return [LONGEST - RESULT_MARGIN, OPPOSITE_OF_LONGEST - RESULT_MARGIN];
  const middle = 1 - kept / 2;
  const reach = Math.sqrt(middle * middle - (kept - 1) ** 2);
  return [kept, middle + (other > middle ? reach : -reach) - RESULT_MARGIN];
}
