import { Path } from '../../sdf/index.ts';
import { findPrefix, parsePrimPath, topmostPaths } from './prim-paths.ts';

/** Limits a stage to some subtrees and their ancestors. Immutable. */
export class StagePopulationMask {
  static readonly all = new StagePopulationMask([Path.root]);

  /** The roots of the subtrees, in order. None is below another. */
  readonly paths: readonly Path[];
  readonly #subtrees: ReadonlySet<Path>;
  readonly #ancestors: ReadonlySet<Path>;

  /** Throws unless each path is that of a prim, or `/`. Without paths, the mask includes nothing. */
  constructor(paths: Iterable<Path | string> = []) {
    this.paths = topmostPaths(Array.from(paths, parsePrimPath));
    this.#subtrees = new Set(this.paths);
    this.#ancestors = new Set(this.paths.flatMap((path) => [Path.root, ...path.parent.prefixes()]));
  }

  get isEmpty(): boolean {
    return this.paths.length === 0;
  }

  union(other: StagePopulationMask | Path | string): StagePopulationMask {
    return new StagePopulationMask([...this.paths, ...(other instanceof StagePopulationMask ? other.paths : [other])]);
  }

  intersection(other: StagePopulationMask): StagePopulationMask {
    return new StagePopulationMask([
      ...this.paths.filter((path) => other.includesSubtree(path)),
      ...other.paths.filter((path) => this.includesSubtree(path)),
    ]);
  }

  /** Whether a path is in one of the subtrees or leads to one, or whether a mask is a subset of this. */
  includes(other: StagePopulationMask | Path | string): boolean {
    if (other instanceof StagePopulationMask) return other.paths.every((path) => this.includesSubtree(path));
    return this.#ancestors.has(Path.parse(other)) || this.includesSubtree(other);
  }

  /** Whether `path` and everything below it are included. */
  includesSubtree(path: Path | string): boolean {
    return findPrefix(this.#subtrees, Path.parse(path)) !== undefined;
  }

  /** The names of the included children of `path`, or `all`. */
  getIncludedChildNames(path: Path | string): string[] | 'all' {
    const parent = Path.parse(path);
    if (this.includesSubtree(parent)) return 'all';
    const below = this.paths.filter((subtree) => subtree.hasPrefix(parent));
    return [...new Set(below.map((subtree) => subtree.ancestorAt(parent.depth + 1).name))];
  }

  equals(other: StagePopulationMask): boolean {
    return this.includes(other) && other.includes(this);
  }
}
