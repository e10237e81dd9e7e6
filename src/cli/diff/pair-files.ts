import { existsSync, readdirSync, statSync } from 'node:fs';
import { join, relative } from 'node:path';

/** The files to compare with each other, and those that have no partner. */
export interface FilePairs {
  pairs: [baseline: string, comparison: string][];
  unpaired: string[];
}

const isFolder = (path: string) => statSync(path, { throwIfNoEntry: false })?.isDirectory() ?? false;

function listFiles(folder: string): string[] {
  return readdirSync(folder, { recursive: true, encoding: 'utf8' })
    .filter((name) => !isFolder(join(folder, name)))
    .sort();
}

function pairFolders(baseline: string, comparison: string): FilePairs {
  const [ours, theirs] = [baseline, comparison].map((folder) => new Set(listFiles(folder)));
  const onlyIn = (folder: string, names: Set<string>, others: Set<string>) =>
    [...names].filter((name) => !others.has(name)).map((name) => join(folder, name));
  return {
    pairs: [...ours].filter((name) => theirs.has(name)).map((name) => [join(baseline, name), join(comparison, name)]),
    unpaired: [...onlyIn(baseline, ours, theirs), ...onlyIn(comparison, theirs, ours)],
  };
}

/** Reads the arguments FILE FILE, DIR DIR, DIR FILE... or FILE... DIR. */
export function pairFiles(args: string[]): FilePairs {
  const folders = args.filter(isFolder);
  if (args.length === 2 && folders.length === 0) return { pairs: [[args[0], args[1]]], unpaired: [] };
  if (args.length === 2 && folders.length === 2) return pairFolders(args[0], args[1]);
  const [folder] = folders;
  if (args.length < 2 || folders.length !== 1 || (folder !== args[0] && folder !== args.at(-1))) {
    throw new Error('File arguments must be one of: FILE FILE, DIR DIR, DIR FILES..., or FILES... DIR.');
  }
  const missing = args.find((path) => !existsSync(path));
  if (missing) throw new Error(`${missing} does not exist.`);
  const names = args.filter((path) => path !== folder).map((path) => relative('.', path));
  const inFolder = new Set(listFiles(folder));
  return {
    pairs: names
      .filter((name) => inFolder.has(name))
      .map((name) => (folder === args[0] ? [join(folder, name), name] : [name, join(folder, name)])),
    unpaired: names.filter((name) => !inFolder.has(name)),
  };
}
