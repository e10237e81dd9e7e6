import { roundToHalf as half } from '../../gf/index.ts';

/** Quaternions this close are mixed linearly. */
const PARALLEL = 1e-5;

/** Interpolates the quaternions at `at`, rounding each step to half precision as OpenUSD does. The error is visible. */
export function slerpHalves(
  out: { [index: number]: number },
  alpha: number,
  a: ArrayLike<number>,
  b: ArrayLike<number>,
  at: number,
): void {
  const dot = half(a[at] * b[at] + a[at + 1] * b[at + 1] + a[at + 2] * b[at + 2]) + a[at + 3] * b[at + 3];
  const cosine = Math.abs(dot);
  const angle = half(Math.acos(cosine));
  const weight = (share: number) =>
    half(1 - cosine > PARALLEL ? Math.sin(share * angle) / half(Math.sin(angle)) : share);
  const [first, second] = [weight(1 - alpha), dot < 0 ? -weight(alpha) : weight(alpha)];
  for (let i = at; i < at + 4; i++) out[i] = half(half(first * a[i]) + half(second * b[i]));
}
