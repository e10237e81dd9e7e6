import { Stencils } from './stencils.ts';

/** The topology of a BasisCurves prim. `basis` is `linear` for linear curves. */
export interface Curves {
  counts: Int32Array;
  basis: string;
  wrap: string;
}

/** Places along curves, with the stencils that give each kind of value there. */
export interface CurveSamples {
  vertex: Stencils;
  /** The derivative of `vertex`. */
  tangent: Stencils;
  varying: Stencils;
  uniform: Stencils;
  /** The samples that are joined to the one after them. */
  joined: number[];
}

/** Polynomial coefficients, from t^3 down to 1, for each of a segment's four control points. */
const BASES = new Map([
  ['bezier', [-1, 3, -3, 1, 3, -6, 3, 0, -3, 3, 0, 0, 1, 0, 0, 0]],
  ['bspline', [-1, 3, -3, 1, 3, -6, 0, 4, -3, 3, 3, 1, 1, 0, 0, 0].map((value) => value / 6)],
  ['catmullRom', [-1, 2, -1, 0, 3, -5, 0, 2, -3, 4, 1, 0, 1, -1, 0, 0].map((value) => value / 2)],
]);
const LINEAR = [0, 0, -1, 1, 0, 0, 1, 0];

const MOST_PIECES = 24;
/** Dense hair gets fewer pieces a segment than a few large curves do. */
const PIECE_BUDGET = 50_000;

function countSegments({ basis, wrap }: Curves, points: number): number {
  if (points < 2) return 0;
  const step = basis === 'bezier' ? 3 : 1;
  if (wrap === 'periodic') return Math.max(Math.floor(points / step), 1);
  if (!BASES.has(basis) || (wrap === 'pinned' && step === 1)) return points - 1;
  return Math.floor(Math.max(points - 4, 0) / step) + 1;
}

function countCurveVarying(curves: Curves, points: number): number {
  return points < 2 ? points : countSegments(curves, points) + (curves.wrap === 'periodic' ? 0 : 1);
}

/** How many values a varying primvar needs: one for each end of a segment. */
export function countVarying(curves: Curves): number {
  return curves.counts.reduce((sum, points) => sum + countCurveVarying(curves, points), 0);
}

/** One curve's share of the prim's arrays. */
interface Strand {
  curve: number;
  firstPoint: number;
  points: number;
  firstVarying: number;
  varyings: number;
}

function sampleStrands(curves: Curves, sampleStrand: (strand: Strand, samples: CurveSamples) => void): CurveSamples {
  const [vertex, tangent, varying, uniform] = Array.from({ length: 4 }, () => new Stencils());
  const samples = { vertex, tangent, varying, uniform, joined: [] };
  for (let curve = 0, firstPoint = 0, firstVarying = 0; curve < curves.counts.length; curve++) {
    const points = curves.counts[curve];
    const varyings = countCurveVarying(curves, points);
    if (points > 1) sampleStrand({ curve, firstPoint, points, firstVarying, varyings }, samples);
    firstPoint += points;
    firstVarying += varyings;
  }
  return samples;
}

function endSample(samples: CurveSamples, strand: Strand, isJoined: boolean): void {
  if (isJoined) samples.joined.push(samples.vertex.count);
  samples.uniform.add(strand.curve, 1);
  samples.vertex.endOutput();
  samples.tangent.endOutput();
  samples.varying.endOutput();
  samples.uniform.endOutput();
}

/** Straight lines through the control points, as Storm draws all curves at low complexity. */
export function sampleControlPoints(curves: Curves): CurveSamples {
  const { basis, wrap } = curves;
  const hasOuterPoints = (basis === 'bspline' || basis === 'catmullRom') && wrap === 'nonperiodic';
  const skipped = basis === 'catmullRom' && hasOuterPoints ? 1 : 0;
  return sampleStrands(curves, (strand, samples) => {
    const last = wrap === 'periodic' ? strand.points : strand.points - 1 - skipped;
    for (let i = skipped; i <= last; i++) {
      const point = i % strand.points;
      const nearest = basis === 'bezier' ? Math.round(point / 3) : point - (hasOuterPoints ? 1 : 0);
      samples.vertex.add(strand.firstPoint + point, 1);
      samples.varying.add(strand.firstVarying + Math.min(Math.max(nearest, 0), strand.varyings - 1), 1);
      endSample(samples, strand, i < last);
    }
  });
}

/** Evaluates every segment. Segments share no samples, since the direction may jump between them. */
export function sampleSegments(curves: Curves): CurveSamples {
  const { basis, wrap } = curves;
  const coefficients = BASES.get(basis) ?? LINEAR;
  const total = curves.counts.reduce((sum, points) => sum + countSegments(curves, points), 0);
  const pieces = coefficients === LINEAR ? 1 : Math.min(Math.max(Math.floor(PIECE_BUDGET / total), 2), MOST_PIECES);
  const step = basis === 'bezier' ? 3 : 1;
  const isPinned = wrap === 'pinned' && step === 1 && coefficients !== LINEAR;
  // Storm pins a curve by repeating its end points, which gives a B-spline one more segment at each end.
  const extra = isPinned && basis === 'bspline' ? 1 : 0;
  return sampleStrands(curves, (strand, samples) => {
    const limit = (index: number, count: number) =>
      wrap === 'periodic' ? index % count : Math.min(Math.max(index, 0), count - 1);
    for (let segment = -extra; segment < countSegments(curves, strand.points) + extra; segment++) {
      for (let piece = 0; piece <= pieces; piece++) {
        const t = piece / pieces;
        // Repeated control points stop a curve dead at the end of a segment, so its direction is taken just inside.
        const s = Math.min(Math.max(t, 1e-2), 1 - 1e-2);
        for (let at = 0; at < coefficients.length; at += 4) {
          const point = strand.firstPoint + limit(segment * step + at / 4 - (isPinned ? 1 : 0), strand.points);
          const cubic = coefficients[at];
          const square = coefficients[at + 1];
          const linear = coefficients[at + 2];
          samples.vertex.add(point, ((cubic * t + square) * t + linear) * t + coefficients[at + 3]);
          samples.tangent.add(point, (3 * cubic * s + 2 * square) * s + linear);
        }
        samples.varying.add(strand.firstVarying + limit(segment, strand.varyings), 1 - t);
        samples.varying.add(strand.firstVarying + limit(segment + 1, strand.varyings), t);
        endSample(samples, strand, piece < pieces);
      }
    }
  });
}
