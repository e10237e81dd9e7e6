import type { Prim, Stage } from '../../usd/stage/index.ts';
import { visitInSlices } from '../layers/time-slices.ts';
import { nameMatcher, pathMatcher } from './name-matcher.ts';

/** Which prims the tree lists, and how it names them. */
export interface TreeFilter {
  inactive: boolean;
  prototypes: boolean;
  undefinedPrims: boolean;
  abstractPrims: boolean;
  displayNames: boolean;
}

/** All that decides the tree's rows. The page keeps it, so it outlives edits and the worker itself. */
export interface TreeView {
  filter: TreeFilter;
  /** Prims less deep than this are expanded, unless `toggled` says otherwise. The root's depth is 0. */
  depth: number;
  toggled: ReadonlyMap<string, boolean>;
  /** If not empty, only matching prims and their ancestors are listed. */
  search: string;
}

export interface TreeEntry {
  prim: Prim;
  depth: number;
  /** Its place among its listed siblings, from 1, and their number. */
  position: number;
  siblings: number;
}

export function displayNameOf(prim: Prim): string {
  const hinted = prim.getMetadata<Map<string, { value: unknown }>>('uiHints')?.get('displayName')?.value;
  return typeof hinted === 'string' ? hinted : (prim.getMetadata<string>('displayName') ?? '');
}

/** The rows of the tree in order, for one view of one state of the stage. */
export class TreeLayout {
  readonly entries: TreeEntry[] = [];
  matches = new Set<Prim>();
  /** With a search, the matches and their ancestors. */
  private kept?: Set<Prim>;
  private readonly toggled: Map<Prim | undefined, boolean>;

  constructor(
    private readonly stage: Stage,
    readonly view: TreeView,
  ) {
    this.toggled = new Map([...view.toggled].map(([path, isExpanded]) => [stage.getPrimAtPath(path), isExpanded]));
  }

  /** `similar` is a finished layout that differs only in what is toggled. Its rows are reused. */
  async build(isWanted: () => boolean, similar?: TreeLayout) {
    if (similar) [this.matches, this.kept] = [similar.matches, similar.kept];
    else if (this.view.search) await this.search(isWanted);
    if (!isWanted()) return;
    const entries = similar ? this.revise(similar) : this.walk((entry) => this.isExpanded(entry));
    await visitInSlices(entries, (entry) => this.entries.push(entry), isWanted);
  }

  isExpanded({ prim, depth }: TreeEntry): boolean {
    return this.toggled.get(prim) ?? depth < this.view.depth;
  }

  childrenOf(prim: Prim): Prim[] {
    const { inactive, prototypes, undefinedPrims, abstractPrims } = this.view.filter;
    const children = prim
      .getChildren({ all: true, instanceProxies: true })
      .filter(
        (child) =>
          (inactive || child.isActive) && (undefinedPrims || child.isDefined) && (abstractPrims || !child.isAbstract),
      );
    if (prototypes && prim.isPseudoRoot) children.push(...this.stage.getPrototypes());
    const { kept } = this;
    return kept ? children.filter((child) => kept.has(child)) : children;
  }

  labelOf(prim: Prim): string {
    return (this.view.filter.displayNames && displayNameOf(prim)) || prim.name;
  }

  private *revise(similar: TreeLayout): Generator<TreeEntry> {
    let replacedDepth = Infinity;
    for (const entry of similar.entries) {
      if (entry.depth > replacedDepth) continue;
      const isSame = this.isExpanded(entry) === similar.isExpanded(entry);
      replacedDepth = isSame ? Infinity : entry.depth;
      if (isSame) yield entry;
      else yield* this.walk((each) => this.isExpanded(each), entry);
    }
  }

  private *walk(descends: (entry: TreeEntry) => boolean, top?: TreeEntry): Generator<TreeEntry> {
    const pending = [top ?? { prim: this.stage.pseudoRoot, depth: 0, position: 1, siblings: 1 }];
    for (let entry = pending.pop(); entry; entry = pending.pop()) {
      // An edit may remove a prim between two slices.
      if (!entry.prim.isValid) continue;
      const children = descends(entry) ? this.childrenOf(entry.prim) : [];
      for (let index = children.length - 1; index >= 0; index--) {
        pending.push({ prim: children[index], depth: entry.depth + 1, position: index + 1, siblings: children.length });
      }
      yield entry;
    }
  }

  private async search(isWanted: () => boolean) {
    const [isName, isPath] = [nameMatcher(this.view.search), pathMatcher(this.view.search)];
    const isMatch = (prim: Prim) =>
      isName(prim.name) || isName(displayNameOf(prim) || prim.name) || isPath?.(String(prim.path));
    const kept = new Set<Prim>();
    const test = ({ prim }: TreeEntry) => {
      if (prim.isPseudoRoot || !isMatch(prim)) return;
      this.matches.add(prim);
      for (let each: Prim | undefined = prim; each && !kept.has(each); each = each.parent) kept.add(each);
    };
    await visitInSlices(
      this.walk(() => true),
      test,
      isWanted,
    );
    this.kept = kept;
  }
}
