import type { Opinion } from '../pcp/index.ts';
import { compareCodePoints } from '../sdf/index.ts';

/** Each site edits its own list of sets; stronger sites come first. */
export function variantSetNames(opinions: readonly Opinion[]): string[] {
  const bySite = new Map<number, readonly string[]>();
  for (const { spec, nodeIndex } of opinions.toReversed()) {
    const edit = spec.getField('variantSetNames');
    if (edit) bySite.set(nodeIndex, edit.apply(bySite.get(nodeIndex)));
  }
  return [...new Set([...bySite.values()].reverse().flat())];
}

export function variantNames(opinions: readonly Opinion[], variantSet: string): string[] {
  const variants = opinions.flatMap(({ spec }) => spec.variantSet(variantSet)?.variants ?? []);
  return [...new Set(variants.map(({ name }) => name))].sort(compareCodePoints);
}
