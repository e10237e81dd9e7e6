import { FilePlus, FolderPlus, Globe } from 'lucide-react';
import type { FileSet } from '../../viewer/index.ts';
import { addFiles } from '../files/add-files.tsx';
import { pickFiles } from '../files/file-picker.tsx';
import { Button } from '../ui/index.ts';
import { useProblems, useWorkbench } from '../workbench/index.ts';

const MAX_NAMED_FILES = 4;

/** Asks for what a scene of dropped files lacks. */
export function MissingFiles() {
  const { session } = useWorkbench();
  const missing = useProblems(({ missingFiles }) => missingFiles);
  if (missing.length === 0) return null;
  const names = missing.slice(0, MAX_NAMED_FILES).map((path) => path.replace(/^\//, ''));
  const more = missing.length > names.length ? ` and ${missing.length - names.length} more` : '';
  const add = async (picked: FileSet) => {
    if (picked.size > 0 && !(await addFiles(session, picked)))
      throw new Error(`${session.state.name} names no such file.`);
  };
  return (
    <div className="problem-offer">
      <p>
        <strong>This scene needs {missing.length === 1 ? 'another file' : `${missing.length} more files`}:</strong>{' '}
        {names.join(', ') + more}. Drop {missing.length === 1 ? 'it' : 'them'} here, or the whole folder.
      </p>
      <Button icon={FilePlus} onClick={() => pickFiles('files', add)}>
        Add files
      </Button>
      <Button icon={FolderPlus} variant="primary" onClick={() => pickFiles('folder', add)}>
        Add folder
      </Button>
    </div>
  );
}

export function BlockedOrigins() {
  const { session } = useWorkbench();
  const allow = (origin: string, { options } = session.state) =>
    session.reload({ options: { ...options, allowedOrigins: [...(options.allowedOrigins ?? []), origin] } });
  return useProblems(({ blockedOrigins }) => blockedOrigins).map((origin) => (
    <div key={origin} className="problem-offer">
      <p>This scene from your disk wants files from {origin}. Nothing has been sent there.</p>
      <Button icon={Globe} onClick={() => allow(origin)}>
        Allow {origin}
      </Button>
    </div>
  ));
}
