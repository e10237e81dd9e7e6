import type { Prim, Stage } from '../../usd/stage/index.ts';
import { type PrimSummary, summarizePrim } from './prim-summary.ts';
import { type TreeEntry, TreeLayout, type TreeView } from './tree-layout.ts';

export interface TreeRow extends PrimSummary, Omit<TreeEntry, 'prim'> {
  index: number;
  label: string;
  /** Absent if it has no listed children. */
  isExpanded?: boolean;
  isMatch: boolean;
}

export interface TreeWindow {
  rowCount: number;
  matchCount: number;
  rows: TreeRow[];
}

const keyOf = ({ filter, depth, search }: TreeView, toggled?: TreeView['toggled']) =>
  JSON.stringify([filter, depth, search, [...(toggled ?? [])]]);

/** The index of each of a prim's ancestors among its siblings, and then its own. Prototypes come last. */
function placeOf(prim: Prim): number[] {
  if (!prim.parent) return [];
  const index = prim.parent.getChildren({ all: true, instanceProxies: true }).indexOf(prim);
  return [...placeOf(prim.parent), index < 0 ? 2 ** 32 + prim.stage.getPrototypes().indexOf(prim) : index];
}

function comesAfter(place: number[], other: number[]): boolean {
  const level = place.findIndex((index, at) => index !== other[at]);
  return level >= 0 && place[level] > (other[level] ?? -1);
}

/** How many items pass, given that those which pass come first. */
function countLeading<T>(items: readonly T[], passes: (item: T) => boolean): number {
  let [low, high] = [0, items.length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (passes(items[middle])) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** Answers for the prim tree. Only the rows on screen ever leave the worker. */
export class PrimTree {
  private latest?: { key: string; layout: TreeLayout; built: Promise<void>; isStale: boolean };
  /** The last layout that was finished, for as long as the stage stays as it was. */
  private finished?: TreeLayout;

  constructor(private readonly stage: Stage) {
    stage.onChange(({ resynced, changedMetadata }) => {
      if (!this.latest || resynced.length + changedMetadata.length === 0) return;
      this.latest.isStale = true;
      this.finished = undefined;
    });
  }

  async window(view: TreeView, first: number, count: number, time: number): Promise<TreeWindow> {
    const layout = await this.layoutOf(view);
    const { entries, matches } = layout;
    const start = Math.max(0, Math.min(first, entries.length - count));
    const rows = entries.slice(start, start + count).map((entry, offset): TreeRow => {
      const { prim, ...place } = entry;
      return {
        ...summarizePrim(prim, time),
        ...place,
        index: start + offset,
        label: prim.isPseudoRoot ? 'root' : layout.labelOf(prim),
        isExpanded: layout.childrenOf(prim).length > 0 ? layout.isExpanded(entry) : undefined,
        isMatch: matches.has(prim),
      };
    });
    return { rowCount: entries.length, matchCount: matches.size, rows };
  }

  /** Gives -1 for a prim that has no row. */
  async indexOf(view: TreeView, path: string): Promise<number> {
    const { entries } = await this.layoutOf(view);
    const wanted = this.stage.getPrimAtPath(path);
    return entries.findIndex(({ prim }) => prim === wanted);
  }

  /** The paths of the rows from one index to another, both included. */
  async pathsBetween(view: TreeView, from: number, to: number): Promise<string[]> {
    const { entries } = await this.layoutOf(view);
    const paths = entries.slice(Math.min(from, to), Math.max(from, to) + 1).map(({ prim }) => String(prim.path));
    return from > to ? paths.reverse() : paths;
  }

  /** The match after or before a prim, wrapping round. */
  async nextMatch(view: TreeView, path: string, step: 1 | -1): Promise<string | undefined> {
    const matches = [...(await this.layoutOf(view)).matches];
    const current = this.stage.getPrimAtPath(path) ?? this.stage.pseudoRoot;
    const place = placeOf(current);
    const after = countLeading(matches, (match) => !comesAfter(placeOf(match), place));
    const next = step > 0 ? after : after - 1 - Number(matches[after - 1] === current);
    return matches.at(next % matches.length)?.path.toString();
  }

  /** A newer view ends the work on an older one, whose callers get the newer answer. */
  private async layoutOf(view: TreeView): Promise<TreeLayout> {
    const key = keyOf(view, view.toggled);
    if (this.latest?.key !== key || this.latest.isStale) {
      const layout = new TreeLayout(this.stage, view);
      const similar = this.finished && keyOf(this.finished.view) === keyOf(view) ? this.finished : undefined;
      const built = Promise.resolve().then(() => layout.build(() => this.latest?.layout === layout, similar));
      this.latest = { key, layout, built, isStale: false };
    }
    const awaited = this.latest;
    await awaited.built;
    if (this.latest !== awaited || awaited.isStale) return this.layoutOf(this.latest.layout.view);
    this.finished = awaited.layout;
    return awaited.layout;
  }
}
