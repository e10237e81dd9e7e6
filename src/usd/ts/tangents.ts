import { lerp } from '../gf/numbers/math.ts';
import { getChordSlope, type Side } from './extrapolation.ts';
import type { Knot, Tangent } from './knot.ts';
import type { CurveType } from './spline-data.ts';

/** How another program writes its tangents. Maya's are heights, tripled, and negated on the pre side. */
export interface TangentConvention {
  /** It gives the rise over the width, not the slope. */
  height?: boolean;
  /** Its numbers are three times as large. */
  tripled?: boolean;
  negated?: boolean;
}

/** A tangent in another program's convention, as a width and a slope. */
export function convertToStandardTangent(
  width: number,
  slopeOrHeight: number,
  convention: TangentConvention,
): [width: number, slope: number] {
  const scale = convention.tripled ? 3 : 1;
  return [width / scale, (convention.negated ? -slopeOrHeight : slopeOrHeight) / (convention.height ? width : scale)];
}

/** A width and a slope in another program's convention. */
export function convertFromStandardTangent(
  width: number,
  slope: number,
  convention: TangentConvention,
): [width: number, slopeOrHeight: number] {
  const scale = convention.tripled ? 3 : 1;
  return [width * scale, (convention.negated ? -slope : slope) * scale * (convention.height ? width : 1)];
}

/** A knot with the tangents that its algorithms, or Hermite curves, derive from its neighbours. */
export function updateTangents(
  knot: Knot,
  before: Knot | undefined,
  after: Knot | undefined,
  curveType: CurveType,
): Knot {
  const update = (tangent: Tangent, side: Side): Tangent => {
    const neighbour = side === 'pre' ? before : after;
    if (!neighbour) return tangent;
    const width = Math.abs(neighbour.time - knot.time) / 3;
    if (tangent.algorithm === 'autoEase')
      return { ...tangent, width, slope: before && after ? easeSlope(before, knot, after) : 0 };
    return curveType === 'hermite' ? { ...tangent, width } : tangent;
  };
  return { ...knot, preTangent: update(knot.preTangent, 'pre'), postTangent: update(knot.postTangent, 'post') };
}

/** Blends the two chords by how far away each neighbour is. It is flat at a jump or a peak, and never overshoots. */
function easeSlope(before: Knot, knot: Knot, after: Knot): number {
  if (knot.preValue !== undefined || knot.nextInterpolation === 'none' || before.nextInterpolation === 'none') return 0;
  const [into, out] = [getChordSlope(before, knot), getChordSlope(knot, after)];
  if (!(into * out > 0)) return 0;
  const offCenter = (knot.time - before.time) / (after.time - before.time) - 0.5;
  const blend = lerp(0.5 + offCenter / 2 + 2 * offCenter ** 3, into, out);
  return Math.sign(out) * Math.min(...[blend, 3 * into, 3 * out].map(Math.abs));
}
