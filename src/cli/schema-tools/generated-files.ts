import { existsSync, mkdirSync, readFileSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { createTwoFilesPatch } from 'diff';
import { describeSystemError } from '../system-error.ts';
import { print } from '../terminal.ts';
import { writeWholeFile } from '../write-whole-file.ts';

export interface OutputOptions {
  /** Writes nothing, and fails if any file would change. */
  validate?: boolean;
  quiet?: boolean;
}

export function readText(path: string): string {
  try {
    return readFileSync(path, 'utf8');
  } catch (cause) {
    throw new Error(`Cannot read ${path}: ${describeSystemError(cause)}`, { cause });
  }
}

/** Brings the files of a folder up to date, and says what became of each. */
export function updateFiles(
  folder: string,
  files: ReadonlyMap<string, string>,
  { validate, quiet }: OutputOptions,
): void {
  const say = (text: string) => quiet || print(text);
  const stale: string[] = [];
  for (const [name, text] of files) {
    const path = resolve(folder, name);
    const old = existsSync(path) ? readText(path) : undefined;
    if (old === text) {
      say(`\tunchanged ${path}\n`);
    } else if (validate) {
      stale.push(path);
      if (old !== undefined) say(createTwoFilesPatch(path, path, old, text));
    } else {
      mkdirSync(dirname(path), { recursive: true });
      writeWholeFile(path, text);
      say(`\t    wrote ${path}\n`);
    }
  }
  if (stale.length > 0)
    throw new Error(`Validation failed. Run again without --validate to write ${stale.join(', ')}.`);
}
