import { describe, expect, it } from 'vitest';
import { mendConcaveFaces, triangulateFans } from './triangulate.ts';

function triangulate(outline, leftHanded = false) {
  const faces = { counts: Int32Array.of(outline.length), indices: Int32Array.from(outline.keys()), leftHanded };
  const fans = triangulateFans(faces, faces.indices);
  const { indices, edges } = mendConcaveFaces(
    faces,
    faces.indices,
    Float32Array.from(outline.flatMap(([x, z, y = 0]) => [x, y, z])),
    fans,
  );
  const areas = [...edges.keys()].map((triangle) => {
    const [a, b, c] = [0, 1, 2].map((k) => outline[indices[triangle * 3 + k]]);
    return ((b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0])) / 2;
  });
  return { indices, edges, areas, isFan: indices === fans.indices };
}

const pairs = (text) => text.split(' ').map((pair) => pair.split(',').map(Number));
const NOTCHED = pairs('0,0 3,0 3,2 2,2 2,1 1,1 1,2 0,2');

describe('triangulation', () => {
  it('makes a fan of a convex face, and marks its outer edges', () => {
    const { indices, edges, isFan } = triangulate(pairs('0,0 1,0 1,1 0,1'));
    expect([[...indices], [...edges], isFan]).toEqual([[0, 1, 2, 0, 2, 3], [3, 6], true]);
  });

  it('rewinds left-handed faces', () => {
    const { indices, edges } = triangulate(pairs('0,0 1,0 1,1 0,1'), true);
    expect([[...indices], [...edges]]).toEqual([
      [0, 2, 1, 0, 3, 2],
      [6, 3],
    ]);
  });

  it.each([...NOTCHED.keys()])('fills just the inside of a concave face that starts at corner %i', (start) => {
    const outline = [...NOTCHED.slice(start), ...NOTCHED.slice(0, start)];
    for (const leftHanded of [false, true]) {
      const { areas, edges } = triangulate(outline, leftHanded);
      expect(areas.filter((area) => (leftHanded ? area > 0 : area < 0))).toEqual([]);
      expect(Math.abs(areas.reduce((sum, area) => sum + area))).toBe(5);
      expect(
        [...edges]
          .join('')
          .replace(/./g, (bits) => Number(bits).toString(2))
          .replaceAll('0', ''),
      ).toHaveLength(8);
    }
  });

  it('keeps the fan of a face that crosses itself, or is far from flat', () => {
    expect(triangulate(NOTCHED.map(([x, z], i) => [x, z, (i % 2) * 1.5])).isFan).toBe(true);
    expect(triangulate(pairs('0,0 3,0 0,1 1,1')).isFan).toBe(true);
  });

  it('leaves out holes and faces of under three corners', () => {
    const faces = { counts: Int32Array.of(2, 3, 3), indices: Int32Array.of(0, 1, 2, 3, 4, 5, 6, 7), leftHanded: false };
    expect([...triangulateFans({ ...faces, holes: Uint8Array.of(0, 1, 0) }, faces.indices).indices]).toEqual([5, 6, 7]);
  });
});
