/** How many names, from the file's own backwards, two paths share. */
function sharedEnding(a: string[], b: string[]): number {
  let count = 0;
  while (
    count < Math.min(a.length, b.length) - 1 &&
    a.at(-1 - count)?.toLowerCase() === b.at(-1 - count)?.toLowerCase()
  ) {
    count++;
  }
  return count;
}

/** Where `path` lies if the folder `from` is really at `to`. A path above `from` climbs as far above `to`. */
function rebase(path: string[], from: string[], to: string[]): string {
  let common = 0;
  while (common < from.length && path[common] === from[common]) common++;
  const kept = Math.max(1, to.length - (from.length - common));
  return [...to.slice(0, kept), ...path.slice(common)].join('/');
}

/**
 * Merges newly dropped files into a dropped stage's. A browser does not tell where they lay on disk, so each file
 * that matches the root or a missing one goes to that place, and takes its neighbours along.
 */
export function placeFiles(
  stage: { files: ReadonlyMap<string, Blob>; root: string },
  missing: readonly string[],
  added: ReadonlyMap<string, Blob>,
): Map<string, Blob> {
  const candidates = [...added].map(([path, blob]) => ({ names: path.split('/'), blob }));
  const placed = new Map(stage.files);
  for (const wanted of [stage.root, ...missing]) {
    if (wanted !== stage.root && placed.has(wanted)) continue;
    const names = wanted.split('/');
    const scored = candidates.map((candidate) => ({ ...candidate, shared: sharedEnding(candidate.names, names) }));
    const [best] = scored.sort((a, b) => b.shared - a.shared);
    if (!best?.shared) continue;
    for (const candidate of candidates) {
      const path = rebase(candidate.names, best.names.slice(0, -1), names.slice(0, -1));
      if (!placed.has(path)) placed.set(path, candidate.blob);
    }
  }
  // What matches nothing, such as a schema plugin, keeps the path that it was dropped with.
  const used = new Set(placed.values());
  for (const [path, blob] of added) if (!used.has(blob) && !placed.has(path)) placed.set(path, blob);
  return placed;
}
