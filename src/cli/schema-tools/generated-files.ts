import { existsSync, mkdirSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { createTwoFilesPatch } from 'diff';
import { readText } from '../../node/disk-files.ts';
import { refuseReadOnly, writeWholeFile } from '../../node/write-whole-file.ts';
import { print } from '../shared/terminal.ts';

export interface OutputOptions {
  /** Writes nothing, and fails if any file would change. */
  validate?: boolean;
  quiet?: boolean;
}

/** Brings the files of a folder up to date, and says what became of each. */
export async function updateFiles(
  folder: string,
  files: ReadonlyMap<string, string>,
  { validate, quiet }: OutputOptions,
): Promise<void> {
  const say = (text: string) => quiet || print(text);
  const stale: string[] = [];
  const updates = Array.from(files, ([name, text]) => {
    const path = resolve(folder, name);
    return { path, text, old: existsSync(path) ? readText(path) : undefined };
  });
  if (!validate) refuseReadOnly(...updates.filter(({ old, text }) => old !== text).map(({ path }) => path));
  for (const { path, text, old } of updates) {
    if (old === text) {
      say(`\tunchanged ${path}\n`);
    } else if (validate) {
      stale.push(path);
      if (old !== undefined) say(createTwoFilesPatch(path, path, old, text));
    } else {
      mkdirSync(dirname(path), { recursive: true });
      await writeWholeFile(path, text);
      say(`\t    wrote ${path}\n`);
    }
  }
  if (stale.length > 0)
    throw new Error(`Validation failed. Run again without --validate to write ${stale.join(', ')}.`);
}
