import { create } from 'zustand';
import type { Diagnostic } from '../../usd/stage/index.ts';
import type { Command } from '../commands/index.ts';
import { hasStage } from '../prim-menu/commands.ts';
import { useSession } from '../session/index.ts';
import { showPanel } from '../shell/layout-store.ts';
import { query } from '../shell/use-query.ts';
import { showStatus } from '../ui/index.ts';

interface CheckerState {
  isRunning: boolean;
  /** Absent until the checker has run on the stage as it now is. */
  findings?: readonly Diagnostic[];
}

export const useChecker = create<CheckerState>(() => ({ isRunning: false }));

useSession.subscribe(({ revision, client }, before) => {
  if (revision !== before.revision || client !== before.client) useChecker.setState({ findings: undefined });
});

/** The checker reads every file that the stage could need, so it runs only when asked. */
async function check(arkit: boolean) {
  showPanel('problems');
  useChecker.setState({ isRunning: true });
  try {
    const findings = await query((queries) => queries.check(arkit));
    useChecker.setState({ findings });
    showStatus(`The checker found ${findings.length === 1 ? '1 problem' : `${findings.length || 'no'} problems`}.`);
  } finally {
    useChecker.setState({ isRunning: false });
  }
}

/** What loading has met, and what the checker has found. */
export function useProblems(): readonly Diagnostic[] {
  const problems = useSession((session) => session.problems);
  const findings = useChecker((checker) => checker.findings);
  return findings ? [...problems, ...findings] : problems;
}

const enabled = () => hasStage() && !useChecker.getState().isRunning;

export const CHECKER_COMMANDS: Command[] = [
  { id: 'check', title: 'Run Checker', group: 'Check', enabled, run: () => check(false) },
  { id: 'check.arkit', title: 'Run Checker for ARKit', group: 'Check', enabled, run: () => check(true) },
];
