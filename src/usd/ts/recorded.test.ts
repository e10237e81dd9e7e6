import { Interval } from '../gf/index.ts';
import { flatten, replay } from '../gf/testing/replay.ts';
import * as ts from './index.ts';

const TIMES = [-31.3, -12, -7.7, -4, -1, 0, 0.5, 2, 2.6, 3, 4, 5.1, 6, 8, 9.4, 12, 27.7];

const build = (data) => ts.setKnots(new ts.Spline(data), data.knots, 'none');
const curve = (spline) => TIMES.map((time) => spline.eval(time + 0.01));
const knotTime = ({ knots }, index) => knots.at(index % knots.length).time;
const convention = (convert) => (width, slope, height, tripled, negated) =>
  convert(width, slope, { height, tripled, negated });

function toList(result) {
  if (result instanceof ts.Spline) return toList(result.knots);
  if (Array.isArray(result)) return result.flatMap(toList);
  if (!result?.preTangent) return flatten(result);
  const { time, value, preValue = value, nextInterpolation, preTangent, postTangent } = result;
  return [
    time,
    value,
    preValue,
    nextInterpolation,
    preTangent.width,
    preTangent.slope,
    postTangent.width,
    postTangent.slope,
  ];
}

replay('ts', {
  kinds: { Spline: build, Cyclic: build, Loopless: build, Times: (ends) => new Interval(...ends) },
  calls: {
    ...ts,
    curve,
    hasValueBlockAtTime: (spline, time) => spline.hasValueBlockAtTime(time + 0.01),
    isExtrapolationValid: (spline) => ['pre', 'post'].map((side) => spline.isExtrapolationValid(side)),
    retimedCurve: (spline, offset, scale) => curve(spline.retimed(offset, scale)),
    removeKnot: (spline, index) => ts.removeKnot(spline, knotTime(spline, index)),
    setCurveType: (spline, mode) => ts.setCurveType(spline, 'hermite', mode),
    dragKnot: (spline, index, knot, mode) => {
      const { time, nextInterpolation } = spline.getKnot(knotTime(spline, index));
      return ts.dragKnot(spline, time, { ...knot, time: time + 0.25, nextInterpolation }, mode);
    },
    breakdown: (spline, time) => (ts.whyCannotBreakdown(spline, time) ? undefined : ts.breakdown(spline, time)),
    sampleSpline: (spline, times) =>
      ts
        .sampleSpline(spline, times, { timeScale: 10, valueScale: 10, tolerance: 1 })
        .map(({ source, points }) => [source, points]),
    truncatedCurve: (spline, times) => curve(ts.truncateSpline(spline, times)),
    innerLoopPoints: (spline) =>
      spline
        .bakeInnerLoops()
        .knots.slice(0, -1)
        .map(({ time, value }) => [time, value]),
    bakedTimes: (spline, times) =>
      ts
        .getKnotsWithLoopsBaked(spline, times)
        .map(({ time }) => time)
        .filter((time) => times.contains(time)),
    convertToStandardTangent: convention(ts.convertToStandardTangent),
    convertFromStandardTangent: convention(ts.convertFromStandardTangent),
  },
  // OpenUSD solves for a curve's parameter only to about this.
  getTolerance: () => 1e-5,
  toList,
});
