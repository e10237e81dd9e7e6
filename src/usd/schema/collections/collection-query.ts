import { Path } from '../../sdf/index.ts';
import type { Prim, PrimFilter, Stage } from '../../stage/index.ts';
import { readToken, readValue } from '../reading/read-attribute.ts';
import { compileMembershipExpression, type PathTest } from './membership-expression.ts';

const PREFIX = 'collection:';

/** The prim and instance name behind a path such as `/Set.collection:lights`. */
export function findCollection(stage: Stage, path: Path): { prim: Prim; name: string } | undefined {
  const prim = path.isPropertyPath && path.name.startsWith(PREFIX) ? stage.getPrimAtPath(path.primPath) : undefined;
  return prim && { prim, name: path.name.slice(PREFIX.length) };
}

/** The names of the collections that are applied to a prim. */
export function getCollectionNames(prim: Prim): string[] {
  return prim.appliedSchemas.flatMap((schema) => /^CollectionAPI:(.+)/.exec(schema)?.[1] ?? []);
}

function expansionRuleOf(prim: Prim, name: string): string {
  return readToken(prim, `${PREFIX}${name}:expansionRule`) || 'expandPrims';
}

/** An expansion rule, or `exclude`, for each path that a collection or one that it includes names. */
function gatherRules(prim: Prim, name: string, rules: Map<Path, string>, including: readonly Path[]): void {
  const base = PREFIX + name;
  const chain = [...including, prim.path.appendProperty(base)];
  const rule = expansionRuleOf(prim, name);
  for (const path of prim.getRelationship(`${base}:includes`)?.getTargets() ?? []) {
    const nested = findCollection(prim.stage, path);
    if (!nested) rules.set(path, rule);
    else if (!chain.includes(path)) gatherRules(nested.prim, nested.name, rules, chain);
  }
  if (rule !== 'explicitOnly' && readValue(prim, `${base}:includeRoot`) === true) rules.set(Path.root, rule);
  for (const path of prim.getRelationship(`${base}:excludes`)?.getTargets() ?? []) rules.set(path, 'exclude');
}

/** The members of one collection, by its relationships or its path expression. Make a new one after edits. */
export class CollectionQuery {
  readonly #rules = new Map<Path, string>();
  readonly #expression: PathTest | undefined;

  constructor(
    readonly prim: Prim,
    readonly name: string,
  ) {
    const mode = readToken(prim, `${PREFIX}${name}:mode`);
    if (mode !== 'expression') gatherRules(prim, name, this.#rules, []);
    if (mode !== 'relationship' && this.#rules.size === 0) this.#expression = compileMembershipExpression(prim, name);
  }

  /** Whether the collection plainly holds every prim, as a light's links do unless they are authored. */
  get includesEverything(): boolean {
    return this.#rules.has(Path.root) && ![...this.#rules.values()].includes('exclude');
  }

  /** Whether the prim or property at `path` is a member. */
  includes(path: Path): boolean {
    if (this.#expression) return this.#expression(path);
    for (let current = path; !current.isEmpty; current = current.parent) {
      const rule = this.#rules.get(current);
      if (rule === undefined) continue;
      if (rule === 'exclude') return false;
      if (current === path || rule === 'expandPrimsAndProperties') return true;
      if (rule === 'expandPrims' && !path.isPropertyPath) return true;
    }
    return false;
  }

  /** The members that exist on the stage, sorted. */
  computeIncludedPaths(filter?: PrimFilter): Path[] {
    const rule = expansionRuleOf(this.prim, this.name);
    const listsProperties = this.#expression
      ? rule === 'expandPrimsAndProperties'
      : [...this.#rules].some(([path, each]) => path.isPropertyPath || each === 'expandPrimsAndProperties');
    const members = new Set<Path>();
    for (const root of this.#expression ? [Path.root] : this.#rules.keys()) {
      for (const prim of this.prim.stage.getPrimAtPath(root.primPath)?.traverse(filter) ?? []) {
        const properties = listsProperties ? prim.getProperties().map((property) => property.path) : [];
        for (const path of [prim.path, ...properties]) if (!path.isRoot && this.includes(path)) members.add(path);
      }
    }
    return [...members].sort(Path.compare);
  }
}
