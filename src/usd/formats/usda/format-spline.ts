import type { Dictionary } from '../../sdf/index.ts';
import { formatDouble } from '../../sdf/syntax/literals.ts';
import type { Extrapolation, Knot, Spline, Tangent } from '../../ts/index.ts';
import { formatDictionary, numberFormatter } from './format-values.ts';

function formatExtrapolation({ mode, slope = 0, loopBoundaryTime }: Extrapolation): string {
  if (mode === 'sloped') return `sloped(${formatDouble(slope)})`;
  if (mode === 'none' || mode === 'held' || mode === 'linear') return mode;
  return loopBoundaryTime === undefined ? `loop ${mode}` : `loop ${mode}(${formatDouble(loopBoundaryTime)})`;
}

function formatKnot(spline: Spline, knot: Knot, endsCurve: boolean): string {
  const format = numberFormatter(spline.valueType);
  const tangent = ({ width, slope, algorithm }: Tangent) =>
    `(${spline.curveType === 'bezier' ? `${formatDouble(width)}, ` : ''}${format(slope)}${algorithm === 'none' ? '' : `, ${algorithm}`})`;
  const parts = [
    `${formatDouble(knot.time)}: ${knot.preValue === undefined ? '' : `${format(knot.preValue)} & `}${format(knot.value)}`,
  ];
  if (endsCurve) parts.push(`pre ${tangent(knot.preTangent)}`);
  parts.push(
    knot.nextInterpolation === 'curve' ? `post curve ${tangent(knot.postTangent)}` : `post ${knot.nextInterpolation}`,
  );
  if (knot.customData?.size) parts.push(formatDictionary(knot.customData as Dictionary, undefined));
  return parts.join('; ');
}

/** The items between a spline's braces, one for each line. */
export function formatSplineItems(spline: Spline): string[] {
  const { knots, innerLoops: loops } = spline;
  const items: string[] = [];
  if (spline.curveType === 'hermite' || knots.slice(0, -1).some((knot) => knot.nextInterpolation === 'curve'))
    items.push(spline.curveType);
  for (const side of ['pre', 'post'] as const) {
    const extrapolation = spline[`${side}Extrapolation`];
    if (extrapolation.mode !== 'held') items.push(`${side}: ${formatExtrapolation(extrapolation)}`);
  }
  const loop = loops
    ? [loops.protoStart, loops.protoEnd, loops.numPreLoops, loops.numPostLoops, loops.valueOffset]
    : [];
  if (loop.some((number) => number !== 0)) items.push(`loop: (${loop.map(formatDouble).join(', ')})`);
  return [
    ...items,
    ...knots.map((knot, at) => formatKnot(spline, knot, at === 0 || knots[at - 1].nextInterpolation === 'curve')),
  ];
}
