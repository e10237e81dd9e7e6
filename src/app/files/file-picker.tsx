import { createRef } from 'react';
import type { FileSet } from '../../viewer/index.ts';
import { showError } from '../ui/index.ts';
import { useWorkbench } from '../workbench/index.ts';
import { openFiles } from './open-files.tsx';
import { fileSetOf } from './read-files.ts';

const input = createRef<HTMLInputElement>();
let receive: ((files: FileSet) => Promise<unknown>) | undefined;

/** Shows the browser's picker. What is picked is opened, unless `use` has another use for it. */
export function pickFiles(kind: 'files' | 'folder', use?: typeof receive) {
  if (!input.current) return;
  receive = use;
  input.current.webkitdirectory = kind === 'folder';
  input.current.click();
}

export function FilePicker() {
  const { session } = useWorkbench();
  return (
    <input
      ref={input}
      type="file"
      multiple
      hidden
      onChange={({ target }) => {
        const files = fileSetOf(target.files);
        // So that picking the same file again counts as a change.
        target.value = '';
        (receive?.(files) ?? openFiles(session, files)).catch(showError);
      }}
    />
  );
}
