import type { Spline } from '../../ts/index.ts';

// What a spline may use that older versions of both formats lack.

export function hasTangentAlgorithms({ knots }: Spline): boolean {
  return knots.some(
    ({ preTangent, postTangent }) => preTangent.algorithm !== 'none' || postTangent.algorithm !== 'none',
  );
}

export function hasLoopBoundaries({ preExtrapolation, postExtrapolation }: Spline): boolean {
  return preExtrapolation.loopBoundaryTime !== undefined || postExtrapolation.loopBoundaryTime !== undefined;
}
