import { randomBytes } from 'node:crypto';
import { accessSync, constants, createWriteStream, openSync, realpathSync, rmSync, statSync } from 'node:fs';
import { chmod, rename, writeFile } from 'node:fs/promises';
import { basename, dirname, join } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { onExit } from 'signal-exit';
import { describeSystemError } from './system-error.ts';

type Content = string | Uint8Array | Iterable<string>;

export interface WriteOptions {
  /** Replace the file even if it is read-only. */
  force?: boolean;
}

/** Whether a file exists that may not be changed. One that is marked so may not, even by an administrator. */
export function isReadOnly(path: string): boolean {
  try {
    accessSync(path, constants.W_OK);
    return (statSync(path).mode & 0o222) === 0;
  } catch (error) {
    return ['EACCES', 'EPERM', 'EROFS'].includes(`${(error as NodeJS.ErrnoException).code}`);
  }
}

/** A command that writes several files calls this first, so that it writes all or none. */
export function refuseReadOnly(...paths: string[]): void {
  const path = paths.find(isReadOnly);
  if (path !== undefined) throw new Error(`Cannot write ${path}: it is read-only`);
}

async function replaceFile(path: string, content: Content, mode: number | undefined): Promise<void> {
  const draft = join(dirname(path), `.${basename(path).slice(0, 50)}.${randomBytes(4).toString('hex')}.tmp`);
  const removeDraft = () => rmSync(draft, { force: true });
  const forget = onExit(removeDraft);
  try {
    // Without waiting, so that an interruption cannot come too early to remove it.
    const fd = openSync(draft, 'wx', mode);
    const chunks = typeof content === 'string' || ArrayBuffer.isView(content) ? [content] : content;
    await pipeline(chunks, createWriteStream(draft, { fd }));
    if (mode !== undefined) await chmod(draft, mode);
    await rename(draft, path);
  } finally {
    forget();
    removeDraft();
  }
}

/** Writes beside the file and then renames, so that an interruption or a full disk leaves the old file whole, and no other. */
export async function writeWholeFile(path: string, content: Content, { force }: WriteOptions = {}): Promise<void> {
  if (!force) refuseReadOnly(path);
  try {
    const old = statSync(path, { throwIfNoEntry: false });
    // A device or a pipe, such as /dev/stdout, cannot be replaced.
    if (old && !old.isFile()) await writeFile(path, content);
    else await replaceFile(old ? realpathSync(path) : path, content, old?.mode);
  } catch (error) {
    throw new Error(`Cannot write ${path}: ${describeSystemError(error)}`, { cause: error });
  }
}
