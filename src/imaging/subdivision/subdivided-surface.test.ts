import { describe, expect, it } from 'vitest';
import { flattenPrimvar } from '../geometry/geometry.ts';
import { makeCube } from '../geometry/implicit-shapes.ts';
import { SubdividedSurface } from './subdivided-surface.ts';

function subdivide({ counts, indices, points, holes }, { scheme = 'catmullClark', levels = 1, ...given } = {}) {
  const tags = {
    interpolateBoundary: 'edgeAndCorner',
    faceVaryingLinearInterpolation: 'cornersPlus1',
    triangleSubdivisionRule: 'catmullClark',
    creaseIndices: [],
    creaseLengths: [],
    creaseSharpnesses: [],
    cornerIndices: [],
    cornerSharpnesses: [],
    ...given,
  };
  const faces = { counts: Int32Array.from(counts), indices: Int32Array.from(indices), leftHanded: false, holes };
  const surface = new SubdividedSurface(faces, points.length / 3, scheme, tags, levels);
  const refined = surface.refinePoints(Float32Array.from(points));
  // The authored points come last.
  const point = (i) => [...refined.subarray(refined.length - points.length + i * 3).subarray(0, 3)];
  return { surface, refined, point };
}

const close = (values) => values.map((value) => expect.closeTo(value, 5));
const CUBE = makeCube(2);
const TETRAHEDRON = {
  counts: [3, 3, 3, 3],
  indices: [0, 1, 2, 0, 2, 3, 0, 3, 1, 1, 3, 2],
  points: [1, 1, 1, 1, -1, -1, -1, 1, -1, -1, -1, 1],
};
/** Two quads side by side, with the middle of the top edge raised. */
const STRIP = {
  counts: [4, 4],
  indices: [0, 1, 4, 3, 1, 2, 5, 4],
  points: [0, 0, 0, 1, 0, 0, 2, 0, 0, 0, 1, 0, 1, 2, 0, 2, 1, 0],
};

describe('subdivision', () => {
  it('follows Catmull and Clark', () => {
    const { surface, refined, point } = subdivide(CUBE);
    expect(surface.faces.counts).toHaveLength(24);
    expect(point(0)).toEqual(close([5 / 9, 5 / 9, 5 / 9]));
    expect([...refined.subarray(18, 21)]).toEqual(close([0, 0.75, 0.75]));
  });

  it('follows Loop', () => {
    const { surface, point } = subdivide(TETRAHEDRON, { scheme: 'loop' });
    expect([...surface.faces.counts]).toEqual(new Array(16).fill(3));
    expect([...surface.coarseFaces.subarray(2, 6)]).toEqual([0, 0, 1, 1]);
    expect(point(0)).toEqual(close([0.25, 0.25, 0.25]));
  });

  it('moves nothing under the bilinear scheme', () => {
    expect(subdivide(CUBE, { scheme: 'bilinear', levels: 2 }).point(0)).toEqual([1, 1, 1]);
  });

  it('weighs triangles more under the smooth rule', () => {
    const edgePoint = (triangleSubdivisionRule) => subdivide(TETRAHEDRON, { triangleSubdivisionRule }).refined[12];
    expect([edgePoint('catmullClark'), edgePoint('smooth')]).toEqual(close([2 / 3, 0.06 + 0.94 / 3]));
  });

  it.each([
    [10, 1],
    [1, 1],
    [0.5, (1 + 5 / 9) / 2],
  ])('holds a corner of sharpness %d at %d', (sharpness, x) => {
    expect(subdivide(CUBE, { cornerIndices: [0], cornerSharpnesses: [sharpness] }).point(0)[0]).toBeCloseTo(x);
  });

  it('keeps a crease for as many levels as it is sharp', () => {
    const ring = { creaseIndices: [0, 1, 2, 3, 0], creaseLengths: [5] };
    expect(subdivide(CUBE, { ...ring, creaseSharpnesses: [2] }).point(0)).toEqual(close([0.75, 0.75, 1]));
    expect(subdivide(CUBE, { ...ring, creaseSharpnesses: [2, 2, 2, 2], levels: 2 }).point(0)[2]).toBeCloseTo(1);
    expect(subdivide(CUBE, { ...ring, creaseSharpnesses: [2], levels: 3 }).point(0)[2]).toBeLessThan(0.999);
  });

  it('obeys the boundary rules', () => {
    expect(subdivide(STRIP).point(0)).toEqual([0, 0, 0]);
    expect(subdivide(STRIP).point(4)).toEqual([1, 1.75, 0]);
    expect(subdivide(STRIP, { interpolateBoundary: 'edgeOnly' }).point(0)).toEqual([0.125, 0.125, 0]);
    expect([...subdivide(STRIP, { interpolateBoundary: 'none' }).surface.faces.holes]).toEqual(new Array(8).fill(1));
  });

  it('passes holes down', () => {
    expect([...subdivide({ ...STRIP, holes: Uint8Array.of(0, 1) }).surface.faces.holes]).toEqual([
      0, 0, 0, 0, 1, 1, 1, 1,
    ]);
  });

  it.each([
    ['none', 0.125, 1.75],
    ['cornersOnly', 0, 1.75],
    ['cornersPlus1', 0, 1.75],
    ['boundaries', 0, 2],
    ['all', 0, 2],
  ])('pins face-varying values by the rule %s', (faceVaryingLinearInterpolation, corner, top) => {
    const { surface } = subdivide(STRIP, { faceVaryingLinearInterpolation, interpolateBoundary: 'edgeOnly' });
    const heights = { size: 1, values: Float32Array.of(0, 0, 0, 1, 2, 1), indices: Int32Array.from(STRIP.indices) };
    const values = flattenPrimvar(surface.refinePrimvar({ ...heights, interpolation: 'faceVarying' }));
    expect([values[0], values[10]]).toEqual([corner, top]);
  });

  it('refines vertex primvars like points, and varying ones linearly', () => {
    const { surface } = subdivide(STRIP);
    const refine = (interpolation) =>
      surface.refinePrimvar({ size: 1, values: Float32Array.of(0, 0, 0, 1, 2, 1), interpolation });
    expect([refine('vertex').values.at(-2), refine('varying').values.at(-2)]).toEqual([1.75, 2]);
  });

  it('stays finite where three faces share an edge, or a face is degenerate', () => {
    const fins = { counts: [3, 3, 3, 2, 3], indices: [0, 1, 2, 1, 0, 3, 0, 1, 4, 0, 1, 2, 2, 5], points: STRIP.points };
    expect(subdivide(fins, { levels: 3 }).refined.every(Number.isFinite)).toBe(true);
  });
});
