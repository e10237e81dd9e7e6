import { roundToHalf } from '../gf/numbers/half.ts';
import { type Aspect, evaluate } from './evaluate.ts';
import { isLooping, type Side } from './extrapolation.ts';
import { createKnot, type Knot, type KnotInit, reverseKnots, type Tangent } from './knot.ts';
import { getActiveInnerLoops, getLoopedKnots, type KnotList, sliceKnots } from './looped-knots.ts';
import type { CurveType, Extrapolation, InnerLoops, SplineData, SplineValueType } from './spline-data.ts';

/** A spline with parts left out. It defaults to Bezier curves of doubles, held at both ends. */
export interface SplineInit extends Partial<Omit<SplineData, 'knots'>> {
  /** In any order. Of two at one time, the later wins. */
  readonly knots?: readonly KnotInit[];
}

/** A function from time to value. It never changes: each edit gives a new spline. */
export class Spline implements SplineData {
  readonly valueType: SplineValueType;
  readonly curveType: CurveType;
  readonly knots: readonly Knot[];
  readonly preExtrapolation: Extrapolation;
  readonly postExtrapolation: Extrapolation;
  readonly innerLoops: InnerLoops | undefined;
  #loopedKnots: KnotList | undefined;

  /** Takes the data as it is, as a file's reader must: no tangent is adjusted. */
  constructor(init: SplineInit = {}) {
    this.valueType = init.valueType ?? 'double';
    this.curveType = init.curveType ?? 'bezier';
    const knots = (init.knots ?? []).map((knot) => createKnot(knot, (value) => this.round(value)));
    this.knots = [...new Map(knots.map((knot) => [knot.time, knot])).values()].sort((a, b) => a.time - b.time);
    this.preExtrapolation = init.preExtrapolation ?? { mode: 'held' };
    this.postExtrapolation = init.postExtrapolation ?? { mode: 'held' };
    this.innerLoops = init.innerLoops;
  }

  /** A copy with some parts replaced. */
  with(changes: SplineInit): Spline {
    return new Spline({ ...this, ...changes });
  }

  isEmpty(): boolean {
    return this.knots.length === 0;
  }

  /** The knot at exactly this time. */
  getKnot(time: number): Knot | undefined {
    return this.knots.find((knot) => knot.time === time);
  }

  /** The value, or `undefined` in a value block or without knots. At a jump, it is the value after the jump. */
  eval(time: number): number | undefined {
    return this.evaluate(time, 'value', 'post');
  }

  /** The value just before a time. */
  evalPreValue(time: number): number | undefined {
    return this.evaluate(time, 'value', 'pre');
  }

  evalDerivative(time: number): number | undefined {
    return this.evaluate(time, 'derivative', 'post');
  }

  evalPreDerivative(time: number): number | undefined {
    return this.evaluate(time, 'derivative', 'pre');
  }

  /** The value if every segment were held. */
  evalHeld(time: number): number | undefined {
    return this.evaluate(time, 'held', 'post');
  }

  evalPreValueHeld(time: number): number | undefined {
    return this.evaluate(time, 'held', 'pre');
  }

  /** Whether the value jumps at a time. */
  doSidesDiffer(time: number): boolean {
    return this.eval(time) !== this.evalPreValue(time);
  }

  hasInnerLoops(): boolean {
    return getActiveInnerLoops(this) !== undefined;
  }

  hasExtrapolatingLoops(): boolean {
    return isLooping(this.preExtrapolation) || isLooping(this.postExtrapolation);
  }

  hasLoops(): boolean {
    return this.hasInnerLoops() || this.hasExtrapolatingLoops();
  }

  /** Whether a knot or an extrapolation blocks the value. */
  hasValueBlocks(): boolean {
    const modes = [
      this.preExtrapolation.mode,
      this.postExtrapolation.mode,
      ...this.knots.map((knot) => knot.nextInterpolation),
    ];
    return !this.isEmpty() && modes.includes('none');
  }

  hasValueBlockAtTime(time: number): boolean {
    return !this.isEmpty() && this.eval(time) === undefined;
  }

  /** False if the loop on that side names a boundary time without a knot, which makes it a value block. */
  isExtrapolationValid(side: Side): boolean {
    const { loopBoundaryTime } = side === 'pre' ? this.preExtrapolation : this.postExtrapolation;
    return loopBoundaryTime === undefined || this.getKnot(loopBoundaryTime) !== undefined;
  }

  /** With the repeats of its inner loops as knots of their own. */
  bakeInnerLoops(): Spline {
    return this.hasInnerLoops() ? this.with({ knots: sliceKnots(getLoopedKnots(this)), innerLoops: undefined }) : this;
  }

  /** With each time at `time * scale + offset`, as under a layer offset. Values that are times follow. */
  retimed(offset: number, scale: number): Spline {
    if (offset === 0 && scale === 1) return this;
    if (scale === 0) return new Spline({ valueType: this.valueType });
    const valueOffset = this.valueType === 'timecode' ? offset : 0;
    const valueScale = this.valueType === 'timecode' || this.valueType === 'duration' ? scale : 1;
    const { knots, preExtrapolation, postExtrapolation, innerLoops } =
      scale < 0 ? this.bakeInnerLoops().reversed() : this;
    const stretch = Math.abs(scale);
    const time = (old: number) => old * stretch + offset;
    const value = (old: number) => old * valueScale + valueOffset;
    const tangent = (old: Tangent) => ({
      ...old,
      width: old.width * stretch,
      slope: (old.slope * valueScale) / stretch,
    });
    return this.with({
      knots: knots.map((knot) => ({
        ...knot,
        time: time(knot.time),
        value: value(knot.value),
        preValue: knot.preValue === undefined ? undefined : value(knot.preValue),
        preTangent: tangent(knot.preTangent),
        postTangent: tangent(knot.postTangent),
      })),
      preExtrapolation: retimeExtrapolation(preExtrapolation, time, valueScale / stretch),
      postExtrapolation: retimeExtrapolation(postExtrapolation, time, valueScale / stretch),
      innerLoops: innerLoops && {
        ...innerLoops,
        protoStart: time(innerLoops.protoStart),
        protoEnd: time(innerLoops.protoEnd),
        valueOffset: innerLoops.valueOffset * valueScale,
      },
    });
  }

  private reversed(): Spline {
    const mirror = (extrapolation: Extrapolation) => retimeExtrapolation(extrapolation, (time) => -time, -1);
    return this.with({
      knots: reverseKnots(this.knots),
      preExtrapolation: mirror(this.postExtrapolation),
      postExtrapolation: mirror(this.preExtrapolation),
    });
  }

  private evaluate(time: number, aspect: Aspect, side: Side): number | undefined {
    this.#loopedKnots ??= getLoopedKnots(this);
    const result = evaluate(this, this.#loopedKnots, time, aspect, side);
    return result === undefined ? undefined : this.round(result);
  }

  private round(value: number): number {
    return this.valueType === 'float' ? Math.fround(value) : this.valueType === 'half' ? roundToHalf(value) : value;
  }
}

function retimeExtrapolation(
  extrapolation: Extrapolation,
  time: (old: number) => number,
  slopeScale: number,
): Extrapolation {
  const { mode, slope, loopBoundaryTime } = extrapolation;
  return {
    mode,
    ...(slope !== undefined && { slope: slope * slopeScale }),
    ...(loopBoundaryTime !== undefined && { loopBoundaryTime: time(loopBoundaryTime) }),
  };
}
