import type { Path } from '../sdf/index.ts';
import type { Prim, Stage } from '../stage/index.ts';

export type Selection = readonly [variantSet: string, variant: string];

/** A prim, with the variants that are selected on it for the moment. */
export interface Variation {
  readonly prim: Prim;
  readonly selections: readonly Selection[];
}

export interface VariationOptions {
  /** Try only these sets. By default all are tried, unless `selections` is given. */
  variantSets?: readonly string[];
  /** Groups of selections to try, each together with every combination of `variantSets`. */
  selections?: readonly (readonly Selection[])[];
  /** Whether to try each set with no variant too. */
  includeUnselected?: boolean;
}

/** Selects in the session layer while `visit` runs. */
async function* select<T>(
  stage: Stage,
  path: Path,
  selections: readonly Selection[],
  visit: () => AsyncIterable<T>,
): AsyncIterable<T> {
  const spec = stage.sessionLayer.ensurePrim(path);
  const before = spec.getField('variantSelection');
  spec.setField('variantSelection', new Map([...(before ?? []), ...selections]));
  try {
    await stage.settle();
    yield* visit();
  } finally {
    spec.setField('variantSelection', before);
  }
}

/** A variant may bring further sets, so the next set is looked up after each choice. */
async function* combine(
  stage: Stage,
  path: Path,
  chosen: readonly Selection[],
  options: VariationOptions,
): AsyncIterable<Variation> {
  const prim = stage.getPrimAtPath(path);
  if (!prim) return;
  const isOpen = (name: string) =>
    (options.variantSets?.includes(name) ?? !options.selections) &&
    !chosen.some(([set]) => set === name) &&
    prim.getVariantNames(name).length > 0;
  const next = prim.getVariantSetNames().find(isOpen);
  if (next === undefined) {
    if (chosen.length > 0) yield { prim, selections: chosen };
    for (const child of prim.getChildren()) yield* vary(child, options);
    return;
  }
  for (const variant of [...prim.getVariantNames(next), ...(options.includeUnselected ? [''] : [])]) {
    yield* select(stage, path, [[next, variant]], () => combine(stage, path, [...chosen, [next, variant]], options));
  }
}

async function* vary(prim: Prim, options: VariationOptions): AsyncIterable<Variation> {
  const { stage, path } = prim;
  const sets = prim.getVariantSetNames();
  const groups = options.selections?.filter((group) => group.some(([set]) => sets.includes(set))) ?? [];
  if (groups.length === 0) yield* combine(stage, path, [], options);
  for (const group of groups) yield* select(stage, path, group, () => combine(stage, path, group, options));
}

/**
 * Puts the stage through the combinations of variants of each prim in turn, and those of its descendants within them.
 * The selections are authored in the session layer, and taken back when the iteration ends.
 */
export function iterateVariations(stage: Stage, options: VariationOptions = {}): AsyncIterable<Variation> {
  return vary(stage.pseudoRoot, options);
}
