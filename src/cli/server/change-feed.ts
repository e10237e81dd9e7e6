import { type FSWatcher, watch } from 'node:fs';
import type { ServerResponse } from 'node:http';
import { dirname, join } from 'node:path';

/** Editors save in several steps, and exporters write several files. */
const QUIET_MS = 120;

/** Tells open pages, as server-sent events, which of the files that they asked for have changed. */
export class ChangeFeed {
  /** The URL paths by which each file was asked for. */
  private readonly followed = new Map<string, Set<string>>();
  private readonly watchers = new Map<string, FSWatcher>();
  private readonly pages = new Set<ServerResponse>();
  private readonly changed = new Set<string>();
  private timer: NodeJS.Timeout | undefined;

  constructor(private readonly onChange: () => void) {}

  /** Watches the folder rather than the file, since a save may replace the file, and it may not exist yet. */
  follow(file: string, urlPath: string): void {
    this.followed.set(file, (this.followed.get(file) ?? new Set<string>()).add(urlPath));
    const folder = dirname(file);
    if (this.watchers.has(folder)) return;
    try {
      const watcher = watch(folder, { persistent: false }, (_, name) => name && this.notice(join(folder, name)));
      watcher.on('error', () => this.watchers.delete(folder));
      this.watchers.set(folder, watcher);
    } catch {
      // A missing folder, or the system's limit on watches: the file is served, only not followed.
    }
  }

  subscribe(page: ServerResponse): void {
    page.writeHead(200, { 'Content-Type': 'text/event-stream' }).flushHeaders();
    this.pages.add(page);
    page.on('close', () => this.pages.delete(page));
  }

  close(): void {
    clearTimeout(this.timer);
    for (const watcher of this.watchers.values()) watcher.close();
  }

  private notice(file: string): void {
    const urlPaths = this.followed.get(file);
    if (!urlPaths) return;
    for (const urlPath of urlPaths) this.changed.add(urlPath);
    clearTimeout(this.timer);
    this.timer = setTimeout(() => this.announce(), QUIET_MS);
  }

  private announce(): void {
    this.onChange();
    for (const page of this.pages) page.write(`data: ${JSON.stringify([...this.changed])}\n\n`);
    this.changed.clear();
  }
}
