import { diffArrays } from 'diff';

/** Texts that take longer than this to compare have too little in common to merge. */
const DIFF_TIMEOUT_MS = 2000;

/** The lines from `start` up to `end` of the older text, and what stands in their place. */
export interface Hunk {
  start: number;
  end: number;
  lines: string[];
}

export function findHunks(older: string[], newer: string[]): Hunk[] {
  const changes = diffArrays(older, newer, { timeout: DIFF_TIMEOUT_MS });
  if (!changes) return [{ start: 0, end: older.length, lines: newer }];
  const hunks: Hunk[] = [];
  let at = 0;
  for (const { added, removed, value } of changes) {
    if ((added || removed) && hunks.at(-1)?.end !== at) hunks.push({ start: at, end: at, lines: [] });
    if (!added) at += value.length;
    if (added) hunks[hunks.length - 1].lines = value;
    if (removed) hunks[hunks.length - 1].end = at;
  }
  return hunks;
}

/** The hunks must be in order, and must not overlap. */
export function applyHunks(older: readonly string[], hunks: readonly Hunk[]): string[] {
  const edited = hunks.flatMap(({ start, lines }, index) =>
    older.slice(hunks[index - 1]?.end ?? 0, start).concat(lines),
  );
  return edited.concat(older.slice(hunks.at(-1)?.end ?? 0));
}

/** Both sides' changes to `base`, or `undefined` if they change one place in different ways. */
export function mergeText(base: string, mine: string, theirs: string): string | undefined {
  if (theirs === base || theirs === mine) return mine;
  if (mine === base) return theirs;
  const lines = base.split('\n');
  const both = [mine, theirs].flatMap((text) => findHunks(lines, text.split('\n')));
  const hunks = [...new Map(both.map((hunk) => [JSON.stringify(hunk), hunk])).values()].sort(
    (a, b) => a.start - b.start,
  );
  const collides = ({ start }: Hunk, index: number) =>
    index > 0 && (start < hunks[index - 1].end || start === hunks[index - 1].start);
  return hunks.some(collides) ? undefined : applyHunks(lines, hunks).join('\n');
}
