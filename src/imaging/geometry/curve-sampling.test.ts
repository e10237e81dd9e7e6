import { describe, expect, it } from 'vitest';
import { countVarying, sampleControlPoints, sampleSegments } from './curve-sampling.ts';

const curve = (basis, wrap, ...counts) => ({ basis, wrap, counts: Int32Array.from(counts) });
const VALUES = Float32Array.of(0, 6, 12, 30);

describe('curve sampling', () => {
  it.each([
    ['linear', 'nonperiodic', 0, 30],
    ['linear', 'periodic', 0, 0],
    ['bezier', 'nonperiodic', 0, 30],
    ['bspline', 'nonperiodic', 6, 14],
    ['bspline', 'pinned', 0, 30],
    ['bspline', 'periodic', 6, 6],
    ['catmullRom', 'nonperiodic', 6, 12],
    ['catmullRom', 'pinned', 0, 30],
  ])('runs a %s %s curve from %d to %d', (basis, wrap, first, last) => {
    const values = sampleSegments(curve(basis, wrap, 4)).vertex.apply(VALUES, 1);
    expect(values[0]).toBeCloseTo(first);
    expect(values.at(-1)).toBeCloseTo(last);
  });

  it('evaluates a Bezier segment and its direction', () => {
    const { vertex, tangent, varying } = sampleSegments(curve('bezier', 'nonperiodic', 4));
    const middle = (vertex.count - 1) / 2;
    expect(vertex.apply(VALUES, 1)[middle]).toBeCloseTo(10.5);
    expect(tangent.apply(VALUES, 1)[middle]).toBeCloseTo(27);
    expect(varying.apply(Float32Array.of(2, 4), 1)[middle]).toBeCloseTo(3);
  });

  it.each([
    ['linear', 'nonperiodic', 14],
    ['bezier', 'nonperiodic', 6],
    ['bspline', 'nonperiodic', 10],
    ['bspline', 'pinned', 14],
    ['catmullRom', 'periodic', 14],
  ])('needs the schema’s count of varying values for %s %s', (basis, wrap, count) => {
    expect(countVarying(curve(basis, wrap, 7, 7))).toBe(count);
  });

  it('joins control points within each curve, without the ends of a Catmull-Rom', () => {
    expect(sampleControlPoints(curve('bezier', 'nonperiodic', 2, 2)).joined).toEqual([0, 2]);
    expect([...sampleControlPoints(curve('catmullRom', 'nonperiodic', 4)).vertex.apply(VALUES, 1)]).toEqual([6, 12]);
  });
});
