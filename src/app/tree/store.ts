import { useMemo } from 'react';
import { useStore } from 'zustand';
import { Model, type Session, watch } from '../../viewer/index.ts';
import type { TreeView } from '../../worker/queries/index.ts';
import { createSettings } from '../settings/create-settings.ts';
import { perWorkbench, useWorkbench } from '../workbench/index.ts';

export const useTreeFilter = createSettings('treeFilter', {
  inactive: true,
  prototypes: false,
  undefinedPrims: false,
  abstractPrims: false,
  displayNames: true,
});

export const useTreeColumns = createSettings('treeColumns', {
  type: true,
  visibility: true,
  guides: true,
  drawMode: false,
});

interface TreeState extends Omit<TreeView, 'filter'> {
  /** What was collapsed among the search results, which leaves the rest of the tree as it was. */
  toggledInSearch: TreeView['toggled'];
}

const START: TreeState = { depth: 3, toggled: new Map(), search: '', toggledInSearch: new Map() };

/** From the root down. */
export function ancestorsOf(path: string): string[] {
  const names = path.split('/').slice(1, -1);
  return path === '/' ? [] : ['/', ...names.map((_, index) => `/${names.slice(0, index + 1).join('/')}`)];
}

function viewOf(filter: TreeView['filter'], { depth, toggled, search, toggledInSearch }: TreeState): TreeView {
  return search ? { filter, search, depth: Infinity, toggled: toggledInSearch } : { filter, search, depth, toggled };
}

/** What is expanded and searched for. It ends with its stage. */
class Tree extends Model<TreeState> {
  constructor(session: Session) {
    super(START);
    watch(session, ['generation'], () => this.setState(START));
  }

  get view(): TreeView {
    return viewOf(useTreeFilter.getState(), this.state);
  }

  setExpanded(paths: readonly string[], isExpanded: boolean) {
    const toggled = new Map(this.view.toggled);
    for (const path of paths) toggled.set(path, isExpanded);
    this.setState(({ search }) => (search ? { toggledInSearch: toggled } : { toggled }));
  }

  expandToDepth(depth: number) {
    this.setState({ ...START, depth });
  }

  expandAncestors(path: string) {
    const { toggled, depth } = this.view;
    const closed = ancestorsOf(path).filter((ancestor, level) => !(toggled.get(ancestor) ?? level < depth));
    if (closed.length > 0) this.setExpanded(closed, true);
  }

  setSearch(search: string) {
    this.setState({ search, toggledInSearch: new Map() });
  }
}

export const treeOf = perWorkbench(({ session }) => new Tree(session));
export const useTree = () => treeOf(useWorkbench());

export function useTreeView(): TreeView {
  const filter = useTreeFilter();
  const state = useStore(useTree());
  return useMemo(() => viewOf(filter, state), [filter, state]);
}
