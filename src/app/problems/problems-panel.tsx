import { CircleCheck, CircleX, Info, ListChecks, TriangleAlert } from 'lucide-react';
import { useState } from 'react';
import type { Diagnostic } from '../../usd/stage/index.ts';
import { usePrimActions } from '../prim-menu/prim-actions.ts';
import { Button, Tail } from '../ui/index.ts';
import { type Panel, useProblems, useSession, useWorkbench } from '../workbench/index.ts';
import { useChecker } from './checker.ts';
import { BlockedOrigins, MissingFiles } from './offers.tsx';
import './problems.css';

const SEVERITY_ICONS = { error: CircleX, warning: TriangleAlert, note: Info };
const SEVERITIES = Object.keys(SEVERITY_ICONS);
const PAGE = 100;

/** What loading has met, and what the checker has found, the worst first. */
function useAllProblems(): Diagnostic[] {
  const problems = useProblems(({ list }) => list);
  const findings = useChecker((checker) => checker.findings) ?? [];
  return [...problems, ...findings].sort((a, b) => SEVERITIES.indexOf(a.severity) - SEVERITIES.indexOf(b.severity));
}

function Problem({ severity, message, path, code, asset, line }: Diagnostic) {
  const { drawer } = useWorkbench();
  const { selectPaths } = usePrimActions();
  const Icon = SEVERITY_ICONS[severity];
  return (
    <li className="problem">
      <Icon data-severity={severity} role="img" aria-label={severity} aria-hidden={false} />
      <div>
        <p>{message}</p>
        <footer>
          <span className="badge">{code}</span>
          {path !== '/' && (
            <button type="button" className="link" onClick={() => selectPaths([path])}>
              <Tail>{path}</Tail>
            </button>
          )}
          {asset && line && (
            <button type="button" className="link" onClick={() => drawer.showLayerText(asset, { line })}>
              Open at line {line}
            </button>
          )}
        </footer>
      </div>
    </li>
  );
}

function CheckButton() {
  const { commands } = useWorkbench();
  const isRunning = useChecker((checker) => checker.isRunning);
  const isOpen = useSession((session) => session.status === 'open');
  return (
    <Button variant="ghost" icon={ListChecks} disabled={isRunning || !isOpen} onClick={() => commands.run('check')}>
      {isRunning ? 'Checking…' : 'Run checker'}
    </Button>
  );
}

function NoProblems() {
  if (useSession(({ status }) => status !== 'open')) return <p className="placeholder">No stage is open.</p>;
  return (
    <p className="placeholder">
      <CircleCheck /> No problems found.
    </p>
  );
}

function ProblemList() {
  const problems = useAllProblems();
  const hasOffers = useProblems(({ blockedOrigins, missingFiles }) => blockedOrigins.length + missingFiles.length > 0);
  const [shown, setShown] = useState(PAGE);
  if (problems.length === 0 && !hasOffers) return <NoProblems />;
  return (
    <>
      <MissingFiles />
      <BlockedOrigins />
      <ul className="problems" aria-label="Problems">
        {problems.slice(0, shown).map((problem, index) => (
          // biome-ignore lint/suspicious/noArrayIndexKey: problems have no identity, and their rows no state.
          <Problem key={index} {...problem} />
        ))}
      </ul>
      {problems.length > shown && (
        <Button variant="ghost" onClick={() => setShown(shown + 5 * PAGE)}>
          Show more of {problems.length.toLocaleString('en-US')}
        </Button>
      )}
    </>
  );
}

function WorstIcon() {
  const [{ severity } = { severity: 'note' as const }] = useAllProblems();
  const Icon = SEVERITY_ICONS[severity];
  return <Icon data-severity={severity === 'note' ? undefined : severity} />;
}

function Count() {
  const { length } = useAllProblems();
  return length > 0 && <b> {length.toLocaleString('en-US')}</b>;
}

export const PROBLEMS_PANEL: Panel = {
  id: 'problems',
  title: 'Problems',
  shortcut: 'P',
  Icon: WorstIcon,
  Count,
  Tools: CheckButton,
  Content: ProblemList,
};
