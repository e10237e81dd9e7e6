import { existsSync, realpathSync } from 'node:fs';
import { dirname, isAbsolute, relative, resolve, sep } from 'node:path';
import { anchorPath, folderOf, type Resolver, splitPackagePath } from '../../usd/ar/index.ts';
import { createDiskResolver } from '../disk-resolver.ts';

export function isInside(folder: string, file: string): boolean {
  const path = relative(folder, file);
  return path !== '..' && !path.startsWith(`..${sep}`) && !isAbsolute(path);
}

/** Symbolic links followed, so that one cannot lead out of the scene's folder. */
const realPath = (file: string) => (existsSync(file) ? realpathSync(file) : file);

/**
 * Every file that the layers name, by the path at which the page will ask for it. The two differ where the disk
 * resolver finds a file through a search path, or forgives its spelling, which the page cannot do over HTTP.
 */
async function findNamedFiles(layers: readonly string[]): Promise<Map<string, string>> {
  const { computeAllDependencies } = await import('../../usd/utils/dependencies.ts');
  const disk = createDiskResolver({ forgiving: true, searchPaths: [dirname(layers[0])] });
  const named = new Map<string, string>();
  const pagePaths = new Map<string, string>();
  const identify: Resolver['identify'] = (assetPath, anchor = '') => {
    const identifier = disk.identify(assetPath, anchor || undefined);
    const [[file], [path], [anchorFile]] = [identifier, assetPath, anchor].map(splitPackagePath);
    if (anchor && file === anchorFile) return identifier;
    for (const spelling of [path, path.replaceAll('\\', '/')]) {
      const pagePath = anchorPath(spelling, folderOf(pagePaths.get(anchorFile) ?? anchorFile));
      named.set(resolve(pagePath), file);
      pagePaths.set(file, pagePath);
    }
    return identifier;
  };
  const resolver: Resolver = Object.assign(Object.create(disk), { identify });
  // A layer that cannot be read names nothing. The page reports it.
  for (const layer of layers) await computeAllDependencies(layer, { resolver }).catch(() => {});
  return named;
}

/** Decides which files on disk belong to a scene: those in its folder, and those that its layers name. */
export class SceneFiles {
  private readonly folder: string;
  private named: Promise<Map<string, string>> | undefined;

  constructor(private readonly layers: readonly string[]) {
    this.folder = realPath(dirname(layers[0]));
  }

  /** The file to serve for a path, which need not exist yet. Nothing if it is none of the scene's. */
  async locate(path: string): Promise<string | undefined> {
    const isOwn = this.layers.includes(path) || isInside(this.folder, realPath(path));
    if (isOwn && existsSync(path)) return path;
    // Most scenes never get here, and so are not read a second time.
    this.named ??= findNamedFiles(this.layers);
    return (await this.named).get(path) ?? (isOwn ? path : undefined);
  }

  forgetNamedFiles(): void {
    this.named = undefined;
  }
}
