import { randomBytes } from 'node:crypto';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { structuredPatch } from 'diff';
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
  else print(formatHunks(`${baseline.content}`, `${comparison.content}`));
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

function asOneHunk(before: string, after: string) {
  const mark = (sign: string, text: string) =>
    (text ? text.replace(/\n$/, '').split('\n') : []).map((line) => sign + line);
  const [removed, added] = [mark('-', before), mark('+', after)];
  return { oldStart: 1, oldLines: removed.length, newStart: 1, newLines: added.length, lines: [...removed, ...added] };
}

function formatHunks(before: string, after: string): string {
  const patch = structuredPatch('', '', before, after, '', '', { context: 0, maxEditLength: MAX_EDITS });
  const range = (start: number, count: number) => (count === 1 ? start : `${count === 0 ? start - 1 : start},${count}`);
  const lines = (patch?.hunks ?? [asOneHunk(before, after)]).flatMap((hunk) => [
    `@@ -${range(hunk.oldStart, hunk.oldLines)} +${range(hunk.newStart, hunk.newLines)} @@`,
    ...hunk.lines.filter((line) => !line.startsWith('\\')),
  ]);
  return `${lines.join('\n')}\n`;
}
