import { floatToHalf } from '../../gf/numbers/half.ts';
import type { Knot, Spline } from '../../ts/index.ts';
import { ByteSink } from '../shared/byte-sink.ts';
import { hasLoopBoundaries, hasTangentAlgorithms } from '../shared/spline-features.ts';
import { SINCE, SPLINE_CODES } from './crate-format.ts';

/** The version of the crate that each version of a spline needs. */
const CRATE_VERSIONS = [0, SINCE.spline, SINCE.tangentAlgorithms, SINCE.loopBoundaries, SINCE.duration];

/** The version of a spline that each of its value types needs, by code. */
const TYPE_VERSIONS = [1, 1, 1, 1, 3, 4];

function writeKnot(data: ByteSink, { valueType, curveType }: Spline, knot: Knot, version: number): void {
  const writeValue = (value: number) =>
    valueType === 'half'
      ? data.uint16(floatToHalf(value))
      : valueType === 'float'
        ? data.float32(value)
        : data.float64(value);
  const { preValue, preTangent, postTangent } = knot;
  data.uint8(
    (preValue === undefined ? 0 : 1) |
      (SPLINE_CODES.interpolation.indexOf(knot.nextInterpolation) << 1) |
      (curveType === 'hermite' ? 8 : 0),
  );
  data.float64(knot.time);
  writeValue(knot.value);
  if (preValue !== undefined) writeValue(preValue);
  for (const { width } of curveType === 'hermite' ? [] : [preTangent, postTangent]) data.float64(width);
  writeValue(preTangent.slope);
  writeValue(postTangent.slope);
  if (version > 1)
    data.uint8(
      SPLINE_CODES.algorithm.indexOf(preTangent.algorithm) |
        (SPLINE_CODES.algorithm.indexOf(postTangent.algorithm) << 4),
    );
}

/** A spline's run of bytes, in the oldest version that can hold it, and the crate version that this needs. */
export function encodeSpline(spline: Spline): { bytes: Uint8Array; crateVersion: number } {
  const { innerLoops, knots } = spline;
  const typeCode = SPLINE_CODES.valueType.indexOf(spline.valueType);
  const typeVersion = TYPE_VERSIONS[typeCode];
  const version = Math.max(typeVersion, hasLoopBoundaries(spline) ? 3 : hasTangentAlgorithms(spline) ? 2 : 1);
  const sides = [spline.preExtrapolation, spline.postExtrapolation];
  const [preMode, postMode] = sides.map(({ mode }) => SPLINE_CODES.extrapolation.indexOf(mode));
  const data = new ByteSink();
  data.uint8(version | (typeCode << 4) | (spline.curveType === 'hermite' ? 0x80 : 0));
  data.uint8(preMode | (postMode << 3) | (innerLoops ? 0x40 : 0));
  if (version >= 3)
    data.uint8(
      sides.reduce((bits, { loopBoundaryTime }, side) => bits | (loopBoundaryTime === undefined ? 0 : 1 << side), 0),
    );
  for (const { loopBoundaryTime } of sides) if (loopBoundaryTime !== undefined) data.float64(loopBoundaryTime);
  for (const { mode, slope = 0 } of sides) if (mode === 'sloped') data.float64(slope);
  if (innerLoops) {
    data.float64(innerLoops.protoStart);
    data.float64(innerLoops.protoEnd);
    data.uint32(innerLoops.numPreLoops);
    data.uint32(innerLoops.numPostLoops);
    data.float64(innerLoops.valueOffset);
  }
  data.uint32(knots.length);
  for (const knot of knots) writeKnot(data, spline, knot, version);
  return { bytes: data.written(), crateVersion: CRATE_VERSIONS[version] };
}
