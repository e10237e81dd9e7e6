import { folderOf, isAbsolutePath, isSearchPath, normalizePath, spellOut, splitPackagePath } from '../ar/index.ts';
import { pathThrough } from './shading-documents.ts';

/** The last part of a path, or of the innermost part of a path in a package. */
export function baseNameOf(identifier: string): string {
  return splitPackagePath(spellOut(identifier))
    .join('/')
    .replace(/^.*[/\\]/, '');
}

/** How many folders a relative path leads up. */
function climbOf(path: string): number {
  return normalizePath(path)
    .split('/')
    .filter((name) => name === '..').length;
}

/**
 * Gives each file one place in a package. As in OpenUSD, a file that is named by `./` or `../` and lies below the root
 * layer keeps its path, and any other moves to a folder `0`, `1`, … that stands for its own.
 */
export class PackageLayout {
  private readonly names = new Map<string, string>();
  /** The identifier at each place. Places are in lower case, so that the package unpacks on any file system. */
  private readonly taken = new Map<string, string>();
  private readonly numberedFolders = new Map<string, number>();
  private folderCount = 0;
  private readonly rootFolder: string;

  constructor(rootIdentifier: string, rootName: string) {
    this.rootFolder = folderOf(rootIdentifier);
    this.claim(rootIdentifier, rootName);
  }

  /** The place of what the layer `fromName` names by `assetPath`. A pattern of files is no file, nor is a missing one. */
  place(identifier: string, assetPath: string, fromName: string, isFile: boolean): string {
    const known = this.names.get(identifier);
    if (known !== undefined) return known;
    const baseName = baseNameOf(identifier);
    const isRelative = !isAbsolutePath(assetPath) && !isSearchPath(assetPath) && !/[\\[]/.test(assetPath);
    const isAsAuthored = isRelative || (!isFile && isSearchPath(assetPath));
    const folder = folderOf(isAsAuthored ? normalizePath(assetPath) : splitPackagePath(identifier).join('/'));
    const keepsPath = isRelative && identifier.startsWith(this.rootFolder);
    const wanted = keepsPath ? normalizePath(folderOf(fromName) + folderOf(assetPath) + baseName) : baseName;
    if ((keepsPath || folder === '') && this.isFree(wanted)) return this.claim(identifier, wanted);
    return this.claim(
      identifier,
      this.inNumberedFolder(folder, baseName, (name) => this.isFree(name)),
    );
  }

  /**
   * The place of a document whose paths are not rewritten. `companions` are what it needs, by their paths from it, and
   * get their places too. It keeps its path from the root if they can, and else takes enough of its folders along.
   */
  placeDocument(identifier: string, companions: ReadonlyMap<string, string>): string {
    const fits = (name: string) =>
      this.isFree(name, identifier) &&
      [...companions].every(([path, companion]) => this.isFree(pathThrough(name, path), companion));
    const parts = splitPackagePath(spellOut(identifier)).join('/').split('/');
    const climb = Math.max(0, ...Array.from(companions.keys(), climbOf));
    const ownNames = Array.from({ length: climb + 1 }, (_, at) => parts.at(at - climb - 1) ?? '');
    const tail = ownNames.map((name) => name.replace(/^\.*$|[:\\]/g, '_')).join('/');
    const folder = `${parts.slice(0, -climb - 1).join('/')}/`;
    const isBelowRoot = identifier.startsWith(this.rootFolder) && splitPackagePath(identifier).length === 1;
    const depth = identifier.slice(this.rootFolder.length).split('/').length;
    const ownPath = isBelowRoot ? parts.slice(-depth).join('/') : '';
    const name = ownPath && fits(ownPath) ? ownPath : this.inNumberedFolder(folder, tail, fits);
    for (const [path, companion] of companions) this.claim(companion, pathThrough(name, path));
    return this.claim(identifier, name);
  }

  /** The place of one of the files of a pattern that has its place. */
  placeBeside(identifier: string, patternName: string): string {
    const name = folderOf(patternName) + baseNameOf(identifier);
    return this.names.has(identifier) ? name : this.claim(identifier, name);
  }

  private inNumberedFolder(folder: string, path: string, fits: (name: string) => boolean): string {
    let number = this.numberedFolders.get(folder) ?? this.folderCount++;
    while (!fits(`${number}/${path}`)) number = this.folderCount++;
    this.numberedFolders.set(folder, number);
    return `${number}/${path}`;
  }

  private isFree(name: string, forIdentifier?: string): boolean {
    return !/^\.\.\/|\\/.test(name) && (this.taken.get(name.toLowerCase()) ?? forIdentifier) === forIdentifier;
  }

  private claim(identifier: string, name: string): string {
    if (!this.names.has(identifier)) this.names.set(identifier, name);
    this.taken.set(name.toLowerCase(), identifier);
    return name;
  }
}

/** A path from one file of a package to another: `preferred` if that leads there. */
export function pathBetween(from: string, to: string, preferred: string): string {
  const folder = folderOf(from);
  if (!isAbsolutePath(preferred) && normalizePath(folder + preferred) === to) return preferred;
  return '../'.repeat(folder.split('/').length - 1) + to;
}
