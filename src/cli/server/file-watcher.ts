import { lstatSync, readlinkSync, type Stats, statSync } from 'node:fs';
import { dirname, join, parse, resolve, sep } from 'node:path';
import { type FSWatcher, watch } from 'chokidar';
import { describeSystemError } from '../../node/system-error.ts';
import { warn } from '../shared/terminal.ts';

/** Editors save in several steps, and exporters write several files. */
const QUIET_MS = 120;
const MAX_LINKS = 40;

function tryStat(path: string, stat: typeof statSync): Stats | undefined {
  try {
    return stat(path, { throwIfNoEntry: false });
  } catch {
    return undefined;
  }
}

function versionOf(file: string): string {
  const stats = tryStat(file, statSync);
  return stats ? `${stats.ino} ${stats.size} ${stats.mtimeMs} ${stats.ctimeMs}` : 'missing';
}

/** Every name on which it depends what a path leads to: its folders and links, up to itself or the first that is missing. */
function* namesOnTheWay(path: string, linksLeft = MAX_LINKS): Iterable<string> {
  let reached = parse(path).root;
  const rest = path.slice(reached.length).split(sep);
  for (const [at, name] of rest.entries()) {
    reached = join(reached, name);
    yield reached;
    const stats = tryStat(reached, lstatSync);
    if (stats?.isSymbolicLink() && linksLeft > 0)
      yield* namesOnTheWay(resolve(dirname(reached), readlinkSync(reached), ...rest.slice(at + 1)), linksLeft - 1);
    if (!stats?.isDirectory()) return;
  }
}

/** Notices when what a path leads to changes, comes or goes, also through a link or with its whole folder. */
export class FileWatcher {
  private readonly versions = new Map<string, string>();
  private watcher: FSWatcher | undefined;
  private watched = new Set<string>();
  private timer: NodeJS.Timeout | undefined;

  constructor(private readonly onChange: (files: string[]) => void) {}

  /** Call it before the file is read, so that no change is missed. */
  follow(file: string): void {
    if (this.versions.has(file)) return;
    this.versions.set(file, versionOf(file));
    this.checkSoon();
  }

  close(): void {
    clearTimeout(this.timer);
    this.versions.clear();
    void this.watcher?.close();
  }

  private checkSoon(): void {
    clearTimeout(this.timer);
    this.timer = setTimeout(() => this.check(), QUIET_MS).unref();
  }

  private check(): void {
    const changed = [...this.versions].filter(([file, version]) => versionOf(file) !== version).map(([file]) => file);
    for (const file of changed) this.versions.set(file, versionOf(file));
    if (changed.length > 0) this.onChange(changed);
    const names = new Set([...this.versions.keys()].flatMap((file) => [...namesOnTheWay(file)]));
    // A folder that was made anew has its old name, but needs a new watch.
    if (changed.length > 0 || [...names].some((name) => !this.watched.has(name))) this.watch(names);
  }

  private watch(names: Set<string>): void {
    const folders = new Set(Array.from(names, (name) => dirname(name)));
    const ignored = (path: string) => !names.has(resolve(path)) && !folders.has(resolve(path));
    this.watched = names;
    void this.watcher?.close();
    this.watcher = watch([...folders], { ignored, depth: 0, followSymlinks: false, ignorePermissionErrors: true })
      // The first events list what is there, and so cover what changed while nothing watched.
      .on('all', () => this.checkSoon())
      .once('error', (error) => warn(`some saved changes may not show: ${describeSystemError(error)}`))
      .on('error', () => {});
  }
}
