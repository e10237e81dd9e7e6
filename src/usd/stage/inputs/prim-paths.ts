import { Path } from '../../sdf/index.ts';

/** Parses the path of a prim on a stage, or `/`. Throws for any other path. */
export function parsePrimPath(text: Path | string): Path {
  const path = Path.parse(text);
  if (path.isRoot || (path.isAbsolute && path.kind === 'prim' && !path.containsVariantSelection)) return path;
  throw new TypeError(`<${path}> is not the absolute path of a prim.`);
}

/** The nearest of `path` and its ancestors that `paths` has. */
export function findPrefix(paths: { has(path: Path): boolean }, path: Path): Path | undefined {
  for (let prefix = path; !prefix.isEmpty; prefix = prefix.parent) if (paths.has(prefix)) return prefix;
  return undefined;
}

/** Those of `paths` that are not below another, in order. */
export function topmostPaths(paths: Iterable<Path>): Path[] {
  const all = new Set(paths);
  return [...all].filter((path) => !findPrefix(all, path.parent)).sort(Path.compare);
}
