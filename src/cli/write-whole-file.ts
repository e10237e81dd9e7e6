import { chmodSync, realpathSync, renameSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { describeSystemError } from './system-error.ts';

/** Writes beside the file and then renames, so that an interruption or a full disk leaves the old file whole. */
export function writeWholeFile(path: string, content: string | Uint8Array): void {
  let draft: string | undefined;
  try {
    const old = statSync(path, { throwIfNoEntry: false });
    if (old && !old.isFile()) {
      // A device or a pipe, such as /dev/stdout, cannot be replaced.
      writeFileSync(path, content);
      return;
    }
    const target = old ? realpathSync(path) : path;
    draft = join(dirname(target), `.${basename(target)}.${process.pid}.tmp`);
    writeFileSync(draft, content);
    if (old) chmodSync(draft, old.mode);
    renameSync(draft, target);
  } catch (error) {
    if (draft) rmSync(draft, { force: true });
    throw new Error(`Cannot write ${path}: ${describeSystemError(error)}`, { cause: error });
  }
}
