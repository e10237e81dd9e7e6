import { createRef } from 'react';
import { showError } from '../ui/index.ts';
import { openFiles } from './open-files.tsx';
import { type FileSet, fileSetOf } from './read-files.ts';

const input = createRef<HTMLInputElement>();
let receive: (files: FileSet) => Promise<void> = openFiles;

/** Shows the browser's picker. What is picked is opened, unless `use` has another use for it. */
export function pickFiles(kind: 'files' | 'folder', use: typeof receive = openFiles) {
  if (!input.current) return;
  receive = use;
  input.current.webkitdirectory = kind === 'folder';
  input.current.click();
}

export function FilePicker() {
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
        receive(files).catch(showError);
      }}
    />
  );
}
