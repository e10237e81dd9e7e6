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

  /** A copy in which `rule` governs `path` and everything below it. */
  with(path: Path | string, rule: LoadRule): StageLoadRules {
    const root = parsePrimPath(path);
    return new StageLoadRules([...[...this.rules].filter(([other]) => !other.hasPrefix(root)), [root, rule]]);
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
    for (const [below, rule] of [...this.rules].sort(([a], [b]) => Path.compare(a, b))) {
      if (below === path || !below.hasPrefix(path)) continue;
      const relative = below.replacePrefix(path, Path.root);
      if (rule === 'only' || rule !== kept.get(findPrefix(kept, relative) ?? Path.root)) kept.set(relative, rule);
    }
    return new StageLoadRules(kept);
  }
}
