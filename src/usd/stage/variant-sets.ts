import type { PrimIndexNode } from '../pcp/index.ts';
import { compareCodePoints } from '../sdf/index.ts';

/** Each site edits its own list of sets, and stronger sites come first. As in OpenUSD, even hidden sites count. */
export function variantSetNames(nodes: readonly PrimIndexNode[]): string[] {
  const namesAt = ({ specs }: PrimIndexNode) =>
    specs.reduceRight<readonly string[]>(
      (names, { spec }) => spec.getField('variantSetNames')?.apply(names) ?? names,
      [],
    );
  return [...new Set(nodes.flatMap(namesAt))];
}

export function variantNames(nodes: readonly PrimIndexNode[], variantSet: string): string[] {
  const variants = nodes
    .flatMap(({ specs }) => specs)
    .flatMap(({ spec }) => spec.variantSet(variantSet)?.variants ?? []);
  return [...new Set(variants.map(({ name }) => name))].sort(compareCodePoints);
}
