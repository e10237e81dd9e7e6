import type { IncomingMessage } from 'node:http';
import { basename, dirname, join } from 'node:path';
import { isInside } from './scene-files.ts';

/** The plugins of the command line, served beside the viewer's own files, where no scene can put anything. */
export class PluginFiles {
  /** Relative to the viewer. */
  readonly urls: string[];

  constructor(private readonly files: readonly string[]) {
    this.urls = files.map((file, at) => `./plugins/${at}/${encodeURIComponent(basename(file))}`);
  }

  /** The file of a plugin, or of a module at or below its folder. Only imports get it, and no request of a scene. */
  locate(name: string, { headers }: IncomingMessage): string | undefined {
    const [, at, path] = /^plugins\/(\d+)\/(.+\.m?js)$/.exec(name) ?? [];
    const plugin = this.files[Number(at)];
    if (!plugin || headers['sec-fetch-dest'] === 'empty') return undefined;
    const file = join(dirname(plugin), path);
    return isInside(dirname(plugin), file) ? file : undefined;
  }
}
