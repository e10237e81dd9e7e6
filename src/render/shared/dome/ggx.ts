import type { Direction } from './lat-long.ts';

/** `index` with its binary digits mirrored about the point. */
function radicalInverse(index: number): number {
  let inverse = 0;
  for (let rest = index, digit = 0.5; rest > 0; rest >>= 1, digit /= 2) inverse += (rest & 1) * digit;
  return inverse;
}

/** Evenly spread half vectors about +Z, as dense as the GGX distribution. */
export function sampleGgx(roughness: number, count: number): Direction[] {
  return Array.from({ length: count }, (_, index) => {
    const spread = radicalInverse(index) + 0.5 / count;
    const cosine = Math.sqrt((1 - spread) / (1 + (roughness ** 4 - 1) * spread));
    const sine = Math.sqrt(Math.max(0, 1 - cosine * cosine));
    const turn = (2 * Math.PI * index) / count;
    return [sine * Math.cos(turn), sine * Math.sin(turn), cosine];
  });
}

export function ggxDensity(roughness: number, cosine: number): number {
  const alphaSquared = roughness ** 4;
  return alphaSquared / (Math.PI * (cosine * cosine * (alphaSquared - 1) + 1) ** 2);
}

/**
 * The split-sum table: a white environment reflects F0 * red + green.
 * Columns run over the cosine of the view angle, and rows over roughness.
 */
export function reflectanceTable(size: number): Float32Array {
  const table = new Float32Array(size * size * 4);
  for (let row = 0, at = 0; row < size; row++) {
    const roughness = (row + 0.5) / size;
    const halves = sampleGgx(roughness, 128);
    const k = roughness ** 2 / 2;
    const unshadowed = (cosine: number) => cosine / (cosine * (1 - k) + k);
    for (let column = 0; column < size; column++, at += 4) {
      const nDotV = (column + 0.5) / size;
      const viewX = Math.sqrt(1 - nDotV * nDotV);
      for (const half of halves) {
        const vDotH = viewX * half[0] + nDotV * half[2];
        const nDotL = 2 * vDotH * half[2] - nDotV;
        if (nDotL <= 0) continue;
        const weight = (unshadowed(nDotL) * unshadowed(nDotV) * vDotH) / (half[2] * nDotV * halves.length);
        const fresnel = (1 - vDotH) ** 5;
        table[at] += (1 - fresnel) * weight;
        table[at + 1] += fresnel * weight;
      }
    }
  }
  return table;
}
