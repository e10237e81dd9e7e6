import type { Diagnostic } from '../../usd/stage/index.ts';
import { Model, type Session, watch } from '../../viewer/index.ts';
import { showStatus } from '../ui/index.ts';
import { type Command, hookFor, perWorkbench, type Workbench } from '../workbench/index.ts';

interface CheckerState {
  isRunning: boolean;
  /** Absent until the checker has run on the stage as it now is. */
  findings?: readonly Diagnostic[];
}

/** It reads every file that the stage could need, so it runs only when asked. */
class Checker extends Model<CheckerState> {
  constructor(private readonly session: Session) {
    super({ isRunning: false });
    watch(session, ['revision', 'client'], () => this.setState({ findings: undefined }));
  }

  async check(arkit: boolean) {
    this.setState({ isRunning: true });
    try {
      const findings = await this.session.query((queries) => queries.check(arkit));
      this.setState({ findings });
      showStatus(`The checker found ${findings.length === 1 ? '1 problem' : `${findings.length || 'no'} problems`}.`);
    } finally {
      this.setState({ isRunning: false });
    }
  }
}

const checkerOf = perWorkbench(({ session }) => new Checker(session));
export const useChecker = hookFor(checkerOf);

export function checkerCommands(bench: Workbench): Command[] {
  const checker = checkerOf(bench);
  const enabled = () => bench.session.state.status === 'open' && !checker.state.isRunning;
  const check = (arkit: boolean) => () => {
    bench.drawer.show('problems');
    return checker.check(arkit);
  };
  return [
    { id: 'check', title: 'Run Checker', group: 'Check', enabled, run: check(false) },
    { id: 'check.arkit', title: 'Run Checker for ARKit', group: 'Check', enabled, run: check(true) },
  ];
}
