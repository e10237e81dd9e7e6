import { roundToHalf } from '../gf/half.ts';
import { createKnot, type Knot, type KnotInit } from './knot.ts';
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

  /** Takes the data as it is, as a file's reader must: no tangent is adjusted. */
  constructor(init: SplineInit = {}) {
    this.valueType = init.valueType ?? 'double';
    this.curveType = init.curveType ?? 'bezier';
    const round = this.valueType === 'float' ? Math.fround : this.valueType === 'half' ? roundToHalf : Number;
    const knots = (init.knots ?? []).map((knot) => createKnot(knot, round));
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
}
