import { Path } from '../../sdf/index.ts';
import { findPrefix, parsePrimPath } from './prim-paths.ts';

/** Which payloads load at a path: its own and `all` below it, `only` its own, or `none`. */
export type LoadRule = 'all' | 'only' | 'none';

/** Says which payloads a stage loads. The nearest rule above a path governs it; without one, all load. Immutable. */
export class StageLoadRules {
  static readonly all = new StageLoadRules();
  static readonly none = new StageLoadRules([[Path.root, 'none']]);

  readonly rules: ReadonlyMap<Path, LoadRule>;
  /** Prims that must load so that a descendant can. */
  readonly #onTheWay = new Set<Path>();
  #below: Map<Path, [Path, LoadRule][]> | undefined;

  constructor(rules: Iterable<readonly [Path | string, LoadRule]> = []) {
    this.rules = new Map(Array.from(rules, ([path, rule]) => [parsePrimPath(path), rule]));
    for (const [path, rule] of this.rules) {
      if (rule === 'none') continue;
      for (let above = path.parent; !above.isEmpty; above = above.parent) {
        this.#onTheWay.add(above);
        if (this.rules.has(above)) break;
      }
    }
  }

  /** A copy in which `rule` governs a path, or each of a list, and everything below. */
  with(paths: Path | string | readonly (Path | string)[], rule: LoadRule): StageLoadRules {
    const roots = new Set([paths].flat().map(parsePrimPath));
    const others = [...this.rules].filter(([other]) => !findPrefix(roots, other));
    return new StageLoadRules([...others, ...Array.from(roots, (root) => [root, rule] as const)]);
  }

  getEffectiveRule(path: Path | string): LoadRule {
    const target = Path.parse(path);
    const governing = findPrefix(this.rules, target);
    const rule = (governing && this.rules.get(governing)) ?? 'all';
    if (rule === 'all' || (rule === 'only' && governing === target)) return rule;
    return this.#onTheWay.has(target) ? 'only' : 'none';
  }

  isLoaded(path: Path | string): boolean {
    return this.rules.size === 0 || this.getEffectiveRule(path) !== 'none';
  }

  /** The rules that matter within `path`, as if it were the root, without those that repeat the rule above. */
  relativeTo(path: Path): StageLoadRules {
    const kept = new Map<Path, LoadRule>([[Path.root, this.getEffectiveRule(path)]]);
    for (const [below, rule] of this.#listBelow(path)) {
      const relative = below.replacePrefix(path, Path.root);
      if (rule === 'only' || rule !== kept.get(findPrefix(kept, relative) ?? Path.root)) kept.set(relative, rule);
    }
    return new StageLoadRules(kept);
  }

  /** In order. Every instance of a stage asks, so the rules are listed under their ancestors once. */
  #listBelow(path: Path): readonly [Path, LoadRule][] {
    if (!this.#below) {
      this.#below = new Map();
      for (const entry of [...this.rules].sort(([a], [b]) => Path.compare(a, b))) {
        for (let above = entry[0].parent; !above.isEmpty; above = above.parent)
          if (!this.#below.get(above)?.push(entry)) this.#below.set(above, [entry]);
      }
    }
    return this.#below.get(path) ?? [];
  }
}
