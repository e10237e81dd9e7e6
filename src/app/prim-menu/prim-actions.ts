import type { Session } from '../../viewer/index.ts';
import type { Edit } from '../../worker/client/index.ts';
import type { PrimLinks } from '../../worker/queries/index.ts';
import { showError, showStatus } from '../ui/index.ts';
import { perWorkbench, useWorkbench } from '../workbench/index.ts';
import { describeEdit } from './describe-edit.ts';

type VisibilityAction = Extract<Edit, { kind: 'visibility' }>['action'];

/** What panels and menus do to prims. The outcome, or the failure, goes to the status bar. */
class PrimActions {
  constructor(private readonly session: Session) {}

  readonly edit = (change: Edit) =>
    this.session.edits.apply(change).then(() => showStatus(describeEdit(change)), showError);

  /** An action on a selected prim applies to the whole selection. */
  readonly targetsFor = (path: string): readonly string[] => {
    const { paths } = this.session.selection.state;
    return paths.includes(path) ? paths : [path];
  };

  readonly changeVisibility = (action: VisibilityAction, paths: readonly string[]) =>
    this.edit({ kind: 'visibility', action, paths, time: this.session.timeline.state.time });

  readonly selectPaths = (paths: readonly string[]) => this.session.selection.selectPaths(paths).catch(showError);

  /** Selects what `follow` finds from each selected prim. */
  readonly selectLinked = async (what: string, follow: (links: PrimLinks) => string | undefined) => {
    const all = await this.session.query((queries) => queries.links(this.session.selection.state.paths));
    const found = all.flatMap((links) => follow(links) ?? []);
    if (found.length > 0) await this.selectPaths(found);
    else showStatus(`The selection has no ${what}.`);
  };
}

export const primActionsOf = perWorkbench(({ session }) => new PrimActions(session));
export const usePrimActions = () => primActionsOf(useWorkbench());
