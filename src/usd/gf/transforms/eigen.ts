import { Vec3d } from '../vectors/vec.ts';
import { Matrix3d } from './matrix3.ts';

const MAX_SWEEPS = 50;

/**
 * Diagonalizes a symmetric matrix by Jacobi rotations. The columns of `vectors` are the eigenvectors.
 * Their order and signs depend on the order of the rotations, which is therefore the one that OpenUSD uses.
 */
export function solveEigenvectors(symmetric: Matrix3d): { values: Vec3d; vectors: Matrix3d } {
  let rest = symmetric;
  let vectors = new Matrix3d();
  for (let sweep = 0; sweep < MAX_SWEEPS; sweep++) {
    const offDiagonal = Math.abs(rest.get(0, 1)) + Math.abs(rest.get(0, 2)) + Math.abs(rest.get(1, 2));
    if (!(offDiagonal > 0)) break;
    const threshold = sweep < 3 ? offDiagonal / 45 : 0;
    for (const [p, q] of [
      [0, 1],
      [0, 2],
      [1, 2],
    ]) {
      const element = rest.get(p, q);
      if (Math.abs(element) <= threshold) continue;
      const negligible = sweep > 3 && [p, q].every((i) => isLostIn(rest.get(i, i), 100 * element));
      const turn = negligible ? new Matrix3d() : rotationThatClears(rest, p, q);
      const turned = turn.getTranspose().multiply(rest).multiply(turn);
      rest = turned.map((_, i, j) => (i !== j && i + j === p + q ? 0 : turned.get(Math.min(i, j), Math.max(i, j))));
      vectors = vectors.multiply(turn);
    }
  }
  return { values: new Vec3d().map((_, i) => rest.get(i, i)), vectors };
}

function isLostIn(large: number, small: number): boolean {
  return Math.abs(large) + Math.abs(small) === Math.abs(large);
}

function rotationThatClears(m: Matrix3d, p: number, q: number): Matrix3d {
  const cotangent = (m.get(q, q) - m.get(p, p)) / (2 * m.get(p, q));
  const tangent = (cotangent < 0 ? -1 : 1) / (Math.abs(cotangent) + Math.hypot(1, cotangent));
  const cosine = 1 / Math.hypot(1, tangent);
  const elements = [...new Matrix3d().elements];
  elements[4 * p] = cosine;
  elements[4 * q] = cosine;
  elements[3 * p + q] = tangent * cosine;
  elements[3 * q + p] = -tangent * cosine;
  return new Matrix3d(elements);
}
