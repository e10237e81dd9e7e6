import { create } from 'zustand';

export const ROOT_PATH = '/';

export interface Selection {
  /** Prim paths, in the order they were selected. With nothing selected it holds the root, as in usdview. */
  paths: readonly string[];
  /** The selected instances of point instancers among `paths`. An instancer with no entry is selected whole. */
  instances: ReadonlyMap<string, readonly number[]>;
  /** The name of the selected property of the one selected prim. */
  property?: string;
}

export type SelectMode = 'replace' | 'add' | 'toggle';

export const useSelection = create<Selection>(() => ({ paths: [ROOT_PATH], instances: new Map() }));

function combine<T>(current: readonly T[], items: readonly T[], mode: SelectMode): T[] {
  const result = new Set(mode === 'replace' ? [] : current);
  for (const item of items) {
    if (!(mode === 'toggle' && result.delete(item))) result.add(item);
  }
  return [...result];
}

/** The selected paths without the root. */
export function selectedPrims({ paths }: Selection = useSelection.getState()): string[] {
  return paths.filter((path) => path !== ROOT_PATH);
}

/** Selects whole prims. An empty list clears the selection. */
export function selectPrims(paths: readonly string[], mode: SelectMode = 'replace') {
  const next = combine(selectedPrims(), paths, mode);
  const instances = new Map(mode === 'replace' ? [] : useSelection.getState().instances);
  for (const path of paths) instances.delete(path);
  useSelection.setState({ paths: next.length > 0 ? next : [ROOT_PATH], instances });
}

/** Selects one instance of a point instancer. */
export function selectInstance(path: string, index: number, mode: SelectMode = 'replace') {
  const indices = combine(useSelection.getState().instances.get(path) ?? [], [index], mode);
  if (indices.length === 0) return selectPrims([path], 'toggle');
  useSelection.setState(({ instances }) => ({
    paths: combine(selectedPrims(), [path], mode === 'replace' ? 'replace' : 'add'),
    instances: new Map(mode === 'replace' ? [] : instances).set(path, indices),
  }));
}

export function selectProperty(property: string | undefined) {
  useSelection.setState({ property });
}

/** Shift adds, and Ctrl or Cmd toggles. */
export function selectModeOf(event: { shiftKey: boolean; ctrlKey: boolean; metaKey: boolean }): SelectMode {
  if (event.ctrlKey || event.metaKey) return 'toggle';
  return event.shiftKey ? 'add' : 'replace';
}
