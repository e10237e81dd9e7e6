import type { PrimIndexNode } from '../../pcp/index.ts';
import { compareCodePoints } from '../../sdf/index.ts';

/** Strongest first. Unlike an index's `nodes`, it leaves out the hidden sites that nothing else depends on. */
const treeOf = (node: PrimIndexNode | undefined): PrimIndexNode[] =>
  node ? [node, ...node.children.flatMap(treeOf)] : [];

/** Each site edits its own list of sets, and stronger sites come first. As in OpenUSD, even hidden sites count. */
export function variantSetNames(root: PrimIndexNode | undefined): string[] {
  const namesAt = ({ specs }: PrimIndexNode) =>
    specs.reduceRight<readonly string[]>(
      (names, { spec }) => spec.getField('variantSetNames')?.apply(names) ?? names,
      [],
    );
  return [...new Set(treeOf(root).flatMap(namesAt))];
}

export function variantNames(root: PrimIndexNode | undefined, variantSet: string): string[] {
  const variants = treeOf(root)
    .flatMap(({ specs }) => specs)
    .flatMap(({ spec }) => spec.variantSet(variantSet)?.variants ?? []);
  return [...new Set(variants.map(({ name }) => name))].sort(compareCodePoints);
}
