import { CircleCheck, CircleX, FilePlus, FolderPlus, Globe, Info, ListChecks, TriangleAlert } from 'lucide-react';
import { useState } from 'react';
import type { Diagnostic } from '../../usd/stage/index.ts';
import { runCommand } from '../commands/index.ts';
import { pickFiles } from '../files/file-picker.tsx';
import { selectPaths } from '../prim-menu/prim-actions.ts';
import { addFiles, allowOrigin, missingFilesOf, useSession } from '../session/index.ts';
import { Button, showError, Tail } from '../ui/index.ts';
import { useChecker, useProblems } from './checker.ts';
import './problems.css';

export const SEVERITY_ICONS = { error: CircleX, warning: TriangleAlert, note: Info };

const SEVERITIES = Object.keys(SEVERITY_ICONS);
const PAGE = 100;
const MAX_NAMED_FILES = 8;

function MissingFiles() {
  const source = useSession((session) => session.source);
  const missing = missingFilesOf(useSession((session) => session.problems)).filter((asset) => !/^https?:/.test(asset));
  if (!source || !('files' in source) || missing.length === 0) return null;
  const names = missing.slice(0, MAX_NAMED_FILES).map((path) => path.replace(/^\//, ''));
  const more = missing.length > names.length ? ` and ${missing.length - names.length} more` : '';
  return (
    <div className="problem-offer">
      <p>
        <strong>This scene needs {missing.length === 1 ? 'another file' : `${missing.length} more files`}:</strong>{' '}
        {names.join(', ') + more}. Drop {missing.length === 1 ? 'it' : 'them'} here, or the whole folder.
      </p>
      <Button icon={FilePlus} onClick={() => pickFiles('files', addFiles)}>
        Add files
      </Button>
      <Button icon={FolderPlus} variant="primary" onClick={() => pickFiles('folder', addFiles)}>
        Add folder
      </Button>
    </div>
  );
}

function BlockedOrigins() {
  return useSession((session) => session.blockedOrigins).map((origin) => (
    <div key={origin} className="problem-offer">
      <p>This scene from your disk wants files from {origin}. Nothing has been sent there.</p>
      <Button icon={Globe} onClick={() => allowOrigin(origin)}>
        Allow {origin}
      </Button>
    </div>
  ));
}

function Problem({ severity, message, path, code }: Diagnostic) {
  const Icon = SEVERITY_ICONS[severity];
  return (
    <li className="problem">
      <Icon data-severity={severity} role="img" aria-label={severity} aria-hidden={false} />
      <div>
        <p>{message}</p>
        <footer>
          <span className="badge">{code}</span>
          {path !== '/' && (
            <button type="button" className="link" onClick={() => selectPaths([path]).catch(showError)}>
              <Tail>{path}</Tail>
            </button>
          )}
        </footer>
      </div>
    </li>
  );
}

export function CheckButton() {
  const isRunning = useChecker((checker) => checker.isRunning);
  const isOpen = useSession((session) => session.status === 'open');
  return (
    <Button variant="ghost" icon={ListChecks} disabled={isRunning || !isOpen} onClick={() => runCommand('check')}>
      {isRunning ? 'Checking…' : 'Run checker'}
    </Button>
  );
}

export function ProblemsPanel() {
  const problems = useProblems();
  const [shown, setShown] = useState(PAGE);
  const sorted = problems.toSorted((a, b) => SEVERITIES.indexOf(a.severity) - SEVERITIES.indexOf(b.severity));
  return (
    <>
      <MissingFiles />
      <BlockedOrigins />
      {sorted.length === 0 ? (
        <p className="placeholder">
          <CircleCheck /> No problems found.
        </p>
      ) : (
        <ul className="problems" aria-label="Problems">
          {sorted.slice(0, shown).map((problem, index) => (
            // biome-ignore lint/suspicious/noArrayIndexKey: problems have no identity, and their rows no state.
            <Problem key={index} {...problem} />
          ))}
        </ul>
      )}
      {sorted.length > shown && (
        <Button variant="ghost" onClick={() => setShown(shown + 5 * PAGE)}>
          Show more of {sorted.length.toLocaleString('en-US')}
        </Button>
      )}
    </>
  );
}
