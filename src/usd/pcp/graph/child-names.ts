import { applyOrdering, compareCodePoints, type Path } from '../../sdf/index.ts';
import type { LayerStack } from '../layer-stacks/layer-stack.ts';
import type { PrimOpinion } from '../layer-stacks/prim-opinion.ts';

/** The children of a prim, as far as its weaker sites have decided them. Immutable. */
export interface ChildNames {
  readonly names: readonly string[];
  /** Sources of relocations, which no stronger site can bring back. */
  readonly prohibited: readonly string[];
}

export const NO_CHILD_NAMES: ChildNames = { names: [], prohibited: [] };

/** Applies the relocations of a site that is stronger than all so far. They come before its own children. */
export function relocateChildNames(weaker: ChildNames, { relocates }: LayerStack, parent: Path): ChildNames {
  if (!relocates) return weaker;
  const { names, prohibited } = weaker;
  const leaving = new Map(relocates.leaving(parent).map(({ source, target }) => [source.name, target]));
  const entering = relocates.entering(parent).filter(({ source }) => source.parent !== parent);
  const present = new Set(names);
  const staying = names.flatMap((name) => {
    const target = leaving.get(name);
    if (!target) return name;
    return target.parent === parent && !present.has(target.name) ? target.name : [];
  });
  const arriving = entering.map(({ target }) => target.name).filter((name) => !present.has(name));
  return { names: [...staying, ...arriving.sort(compareCodePoints)], prohibited: [...prohibited, ...leaving.keys()] };
}

/** Applies the children and reorderings of specs that are stronger than all so far. */
export function addChildNames(start: ChildNames, specs: readonly PrimOpinion[]): ChildNames {
  let { names } = start;
  /** Takes the place of `names` while specs add to them, so that thousands of specs cost no copy each. */
  let merged: Set<string> | undefined;
  for (let i = specs.length - 1; i >= 0; i--) {
    const { spec } = specs[i];
    if (spec.children.length > 0 && names.length === 0) names = spec.children.map((child) => child.name);
    else if (spec.children.length > 0) {
      merged ??= new Set(names);
      for (const child of spec.children) merged.add(child.name);
    }
    const order = spec.hasOptionalFields && spec.getField('primOrder');
    if (order) [names, merged] = [applyOrdering(merged ? [...merged] : names, order), undefined];
  }
  if (merged) names = [...merged];
  return names === start.names ? start : { names, prohibited: start.prohibited };
}

export function allowedNames({ names, prohibited }: ChildNames): readonly string[] {
  if (prohibited.length === 0) return names;
  const excluded = new Set(prohibited);
  return names.filter((name) => !excluded.has(name));
}
