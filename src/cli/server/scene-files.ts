import { createReadStream, existsSync, realpathSync, statSync } from 'node:fs';
import { dirname, isAbsolute, relative, resolve, sep } from 'node:path';
import { buffer } from 'node:stream/consumers';
import { anchorPath, folderOf, type Resolver, splitPackagePath } from '../../usd/ar/index.ts';
import { CONTENT_SAMPLE_BYTES, isSceneContent } from '../../usd/utils/scene-content.ts';
import { SceneFolder } from '../../usd/utils/scene-folder.ts';
import type { Reader } from '../shared/reader.ts';

export function isInside(folder: string, file: string): boolean {
  const path = relative(folder, file);
  return path !== '..' && !path.startsWith(`..${sep}`) && !isAbsolute(path);
}

/**
 * Every file that the layers name, by the path at which the page will ask for it. The two differ where the disk
 * resolver finds a file through a search path, or forgives its spelling, which the page cannot do over HTTP.
 */
async function findNamedFiles(layers: readonly string[], reader: Reader): Promise<Map<string, string>> {
  const { computeAllDependencies } = await import('../../usd/utils/dependencies.ts');
  const disk = reader.createResolver({ forgiving: true, searchPaths: [dirname(layers[0])] });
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
  for (const layer of layers) await computeAllDependencies(layer, { ...reader, resolver }).catch(() => {});
  return named;
}

/** Whether a file starts as something that a scene can use. A device or a pipe is not even opened. */
async function holdsSceneContent(file: string, { formats }: Reader): Promise<boolean> {
  if (!statSync(file).isFile()) return false;
  return isSceneContent(await buffer(createReadStream(file, { end: CONTENT_SAMPLE_BYTES })), file, formats);
}

export interface SceneFile {
  file: string;
  /** There is nothing to serve now, but there may be later. */
  isAbsent?: boolean;
  /** Where it really lies, if that is not where the page takes it to be. */
  place?: string;
  /** It lies outside the scene's folder, and holds nothing that a scene can use. */
  isWithheld?: boolean;
}

/** Decides which files on disk belong to a scene: those in its folder, and outside it those that it names and can use. */
export class SceneFiles {
  private readonly folder: SceneFolder;
  private named: Promise<Map<string, string>> | undefined;

  constructor(
    private readonly layers: readonly string[],
    private readonly reader: Reader,
  ) {
    const disk = reader.createResolver();
    this.folder = new SceneFolder(disk.identify(layers[0]), disk);
  }

  /** What to serve for a path. Nothing if it is none of the scene's. */
  async locate(path: string): Promise<SceneFile | undefined> {
    if (this.isOwn(path) && existsSync(path)) return { file: path };
    // Most scenes never get here, and so are not read a second time.
    this.named ??= findNamedFiles(this.layers, this.reader);
    const file = (await this.named).get(path);
    if (!file)
      return isInside(this.folder.identifier, path) || this.layers.includes(path)
        ? { file: path, isAbsent: true }
        : undefined;
    if (!existsSync(file)) return { file, isAbsent: true };
    if (this.isOwn(file)) return { file, place: file };
    const place = realpathSync(file);
    return { file, place, isWithheld: !(await holdsSceneContent(place, this.reader)) };
  }

  forgetNamedFiles(): void {
    this.named = undefined;
  }

  private isOwn(path: string): boolean {
    return this.layers.includes(resolve(path)) || this.folder.holds(path.replaceAll(sep, '/'));
  }
}
