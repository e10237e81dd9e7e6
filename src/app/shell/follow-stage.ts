import { ROOT_PATH, selectPrims, selectProperty, useSelection } from '../selection/store.ts';
import { missingFilesOf, useSession } from '../session/index.ts';
import { showStatus } from '../ui/index.ts';
import { useDrawer } from './layout-store.ts';

/** Drops the selected prims that an edit or a reload has removed. */
async function pruneSelection() {
  const { paths } = useSelection.getState();
  const found = await useSession.getState().client?.queries.resolvePaths(paths);
  const gone = paths.filter((path, index) => found && !found[index] && path !== ROOT_PATH);
  if (gone.length > 0 && paths === useSelection.getState().paths) selectPrims(gone, 'toggle');
}

/** Keeps the selection and the drawer in step with the stage. */
export function followStage() {
  let hasShownProblems = false;
  useSession.subscribe((session, before) => {
    if (before.client && !session.client) {
      selectPrims([]);
      selectProperty(undefined);
      showStatus('');
      hasShownProblems = false;
    }
    if (session.revision !== before.revision) void pruneSelection();
    if (hasShownProblems || (session.problems === before.problems && session.blockedOrigins === before.blockedOrigins))
      return;
    // Whatever leaves a hole in the picture is shown unasked, but only once for each stage.
    const { problems, blockedOrigins } = session;
    hasShownProblems =
      problems.some(({ severity }) => severity === 'error') ||
      missingFilesOf(problems).length + blockedOrigins.length > 0;
    if (hasShownProblems) useDrawer.setState(({ tab }) => ({ tab: tab ?? 'problems' }));
  });
}
