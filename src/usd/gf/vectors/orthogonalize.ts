import { MIN_ORTHO_TOLERANCE } from '../numbers/math.ts';
import type { Vec3d } from './vec.ts';

const MAX_ROUNDS = 20;

/**
 * Moves three vectors to right angles, all by a like amount, and to unit length if asked.
 * `converged` is false if two of them are parallel or they did not settle.
 */
export function orthogonalizeBasis<V extends Vec3d>(
  vectors: readonly V[],
  normalize = true,
  epsilon = MIN_ORTHO_TOLERANCE,
): { basis: V[]; converged: boolean } {
  const resize = (vector: V) => (normalize ? vector.getNormalized() : vector);
  let basis = vectors.map(resize);
  const [x, y, z] = vectors.map((vector) => vector.getNormalized());
  if (x.isClose(y, epsilon) || x.isClose(z, epsilon) || y.isClose(z, epsilon)) return { basis, converged: false };
  for (let round = 0; round < MAX_ROUNDS; round++) {
    const units = basis.map((vector) => vector.getNormalized());
    const next = basis.map((vector, i) => {
      const square = units.reduce((rest, unit, j) => (i === j ? rest : rest.getComplement(unit)), vector);
      return resize(vector.lerp(0.5, square));
    });
    const change = next.reduce((sum, vector, i) => sum + vector.subtract(basis[i]).getLengthSq(), 0);
    if (change < epsilon * epsilon) return { basis, converged: true };
    basis = next;
  }
  return { basis, converged: false };
}
