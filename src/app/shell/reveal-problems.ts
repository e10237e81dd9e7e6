import type { Diagnostic } from '../../usd/stage/index.ts';
import { watch } from '../../viewer/index.ts';
import { showStatus } from '../ui/index.ts';
import type { Workbench } from '../workbench/index.ts';

/** Opens the drawer unasked for what needs the user: a text to mend, a conflict, or a hole in the picture. */
export function revealProblems({ session, drawer }: Workbench) {
  let hasShownProblems = false;
  let conflicts: readonly string[] = [];
  watch(session, ['client'], ({ client, info, rootError }) => {
    if (info && rootError) drawer.showLayerText(info.identifier, { line: rootError.line });
    if (client) return;
    showStatus('');
    hasShownProblems = false;
  });
  watch(session, ['overrides'], () => {
    const fresh = session.edits.conflicts().find((layer) => !conflicts.includes(layer));
    conflicts = session.edits.conflicts();
    if (fresh) drawer.showLayerText(fresh, undefined);
  });
  const showProblems = () => {
    if (!hasShownProblems) drawer.setState(({ tab }) => ({ tab: tab ?? 'problems' }));
    hasShownProblems = true;
  };
  session.problems.subscribe(({ list, blockedOrigins }) => {
    const isHole = ({ severity, code }: Diagnostic) => severity === 'error' || code === 'unresolved-asset';
    if (session.state.client && (list.some(isHole) || blockedOrigins.length > 0)) showProblems();
  });
  watch(session.problems, ['missingFiles'], ({ missingFiles }) => missingFiles.length > 0 && showProblems());
}
