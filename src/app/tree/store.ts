import { useMemo } from 'react';
import { create } from 'zustand';
import type { TreeView } from '../../worker/queries/index.ts';
import { useSession } from '../session/index.ts';
import { createSettings } from '../settings/create-settings.ts';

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

export const useTreeState = create<TreeState>(() => START);

useSession.subscribe(({ generation }, before) => generation !== before.generation && useTreeState.setState(START));

export function treeView(
  filter = useTreeFilter.getState(),
  { depth, toggled, search, toggledInSearch } = useTreeState.getState(),
): TreeView {
  return search ? { filter, search, depth: Infinity, toggled: toggledInSearch } : { filter, search, depth, toggled };
}

export function useTreeView(): TreeView {
  const filter = useTreeFilter();
  const state = useTreeState();
  return useMemo(() => treeView(filter, state), [filter, state]);
}

export function setExpanded(paths: readonly string[], isExpanded: boolean) {
  const toggled = new Map(treeView().toggled);
  for (const path of paths) toggled.set(path, isExpanded);
  useTreeState.setState(({ search }) => (search ? { toggledInSearch: toggled } : { toggled }));
}

export function expandToDepth(depth: number) {
  useTreeState.setState({ ...START, depth });
}

export function setSearch(search: string) {
  useTreeState.setState({ search, toggledInSearch: new Map() });
}

/** From the root down. */
export function ancestorsOf(path: string): string[] {
  const names = path.split('/').slice(1, -1);
  return path === '/' ? [] : ['/', ...names.map((_, index) => `/${names.slice(0, index + 1).join('/')}`)];
}

export function expandAncestors(path: string) {
  const { toggled, depth } = treeView();
  const closed = ancestorsOf(path).filter((ancestor, level) => !(toggled.get(ancestor) ?? level < depth));
  if (closed.length > 0) setExpanded(closed, true);
}
