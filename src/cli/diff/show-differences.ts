import { randomBytes } from 'node:crypto';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { diffArrays } from 'diff';
import { Draft } from '../shared/draft.ts';
import { runProgram } from '../shared/run-program.ts';
import { print } from '../shared/terminal.ts';

/** One of the two things to compare. */
export interface Version {
  /** What messages call it. */
  label: string;
  /** What a diff program sees as its name. */
  fileName: string;
  content: Buffer;
}

/** Finding the shortest diff of two unrelated texts takes quadratic time, so beyond this all that differs is one hunk. */
const MAX_EDITS = 5000;

/** The diff program that the user chose, if any. */
export function getDiffProgram(): string | undefined {
  return process.env.USD_DIFF || process.env.DIFF || undefined;
}

/** Prints how two versions differ, as a unified diff without context, and returns whether they do. */
export function printDifferences(baseline: Version, comparison: Version, brief: boolean): boolean {
  if (baseline.content.equals(comparison.content)) return false;
  const isBinary = baseline.content.includes(0) || comparison.content.includes(0);
  if (brief || isBinary) print(`Files ${baseline.label} and ${comparison.label} differ\n`);
  else print(formatHunks(splitLines(baseline), splitLines(comparison)));
  return true;
}

/**
 * Hands copies of two versions to a program, and returns whether it found them to differ. `saveEdits` gets the copies
 * while they exist.
 */
export async function runDiffProgram(
  command: string,
  flags: string[],
  versions: Version[],
  saveEdits?: (copies: Draft[]) => Promise<void>,
): Promise<boolean> {
  const copies = versions.map(({ fileName, content }, i) => {
    // A name from a package may hold anything, such as `../`.
    const name = fileName.replace(/[^\p{L}\p{N}_.-]/gu, '_').slice(-100);
    const side = i === 0 ? 'baseline' : 'comparison';
    return new Draft(join(tmpdir(), `usdlens-${randomBytes(4).toString('hex')}-${side}-${name}`), content);
  });
  const status = await runProgram(command, [...flags, ...copies.map(({ path }) => path)]);
  await saveEdits?.(copies);
  for (const copy of copies) copy.remove();
  return status !== 0;
}

function splitLines({ content }: Version): string[] {
  return content.toString().match(/[^\n]*\n|[^\n]+/g) ?? [];
}

function formatHunks(before: string[], after: string[]): string {
  const changes = diffArrays(before, after, { maxEditLength: MAX_EDITS });
  if (!changes) return formatHunk(0, before, 0, after);
  const hunks: string[] = [];
  let [oldLine, newLine] = [0, 0];
  for (const [i, change] of changes.entries()) {
    const startsHunk = change.removed || (change.added && !changes[i - 1]?.removed);
    const addition = change.added ? change : changes[i + 1]?.added ? changes[i + 1] : undefined;
    if (startsHunk) hunks.push(formatHunk(oldLine, change.removed ? change.value : [], newLine, addition?.value ?? []));
    if (!change.added) oldLine += change.count;
    if (!change.removed) newLine += change.count;
  }
  return hunks.join('');
}

function formatHunk(oldLine: number, removed: string[], newLine: number, added: string[]): string {
  const range = (line: number, { length }: string[]) =>
    length === 1 ? `${line + 1}` : `${length === 0 ? line : line + 1},${length}`;
  const mark = (sign: string, lines: string[]) =>
    lines.map((line) => sign + (line.endsWith('\n') ? line : `${line}\n`)).join('');
  return `@@ -${range(oldLine, removed)} +${range(newLine, added)} @@\n${mark('-', removed)}${mark('+', added)}`;
}
