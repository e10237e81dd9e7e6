import type { Edit } from '../../worker/edits/index.ts';
import type { PrimLinks } from '../../worker/queries/index.ts';
import { selectedPrims, selectPrims, selectProperty, useSelection } from '../selection/store.ts';
import { applyEdit } from '../session/index.ts';
import { query } from '../shell/use-query.ts';
import { useTime } from '../timeline/store.ts';
import { showError, showStatus } from '../ui/index.ts';
import { describeEdit } from './describe-edit.ts';

/** Applies an edit, and reports it or its failure in the status bar. */
export function edit(change: Edit): Promise<void> {
  return applyEdit(change).then(() => showStatus(describeEdit(change)), showError);
}

/** An action on a selected prim applies to the whole selection. */
export function targetsFor(path: string): readonly string[] {
  const { paths } = useSelection.getState();
  return paths.includes(path) ? paths : [path];
}

export function changeVisibility(
  action: Extract<Edit, { kind: 'visibility' }>['action'],
  paths: readonly string[] = selectedPrims(),
) {
  return edit({ kind: 'visibility', action, paths, time: useTime.getState().time });
}

/** Selects prim and property paths. If one is unknown it says so, and selects nothing. */
export async function selectPaths(paths: readonly string[]): Promise<void> {
  const objects = await query((queries) => queries.resolvePaths(paths));
  const unknown = paths.filter((_, index) => !objects[index]);
  if (unknown.length > 0) return showError(`The stage has nothing at ${unknown.join(', ')}`);
  selectPrims(objects.flatMap((object) => object?.prim ?? []));
  selectProperty(objects.at(-1)?.property);
}

/** Selects what `follow` finds from each selected prim. */
export async function selectLinked(what: string, follow: (links: PrimLinks) => string | undefined): Promise<void> {
  const all = await query((queries) => queries.links(useSelection.getState().paths));
  const found = all.flatMap((links) => follow(links) ?? []);
  if (found.length > 0) await selectPaths(found);
  else showStatus(`The selection has no ${what}.`);
}
