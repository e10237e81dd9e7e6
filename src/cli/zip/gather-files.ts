import { readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { describeSystemError } from '../../node/system-error.ts';
import { print, printError } from '../shared/terminal.ts';

/** Reads the named files, and then those in the named folders, keyed by their paths. Hidden and empty files stay out. */
export function gatherFiles(inputs: string[], { recurse = false, verbose = false }): Map<string, Uint8Array> {
  const files = new Map<string, Uint8Array>();
  const pending = [...inputs];
  for (const path of pending) {
    try {
      if (isFolder(path)) {
        const inside = readdirSync(path)
          .filter((name) => !name.startsWith('.'))
          .sort()
          .map((name) => join(path, name));
        pending.push(...inside.filter((child) => recurse || !isFolder(child)));
        continue;
      }
      if (verbose) print(`.. adding: ${path}\n`);
      if (statSync(path).size > 0) files.set(path, readFileSync(path));
      else printError(`Skipping empty file '${path}'.`);
    } catch (cause) {
      throw new Error(`Cannot read ${path}: ${describeSystemError(cause)}`, { cause });
    }
  }
  return files;
}

function isFolder(path: string): boolean {
  return statSync(path).isDirectory();
}
