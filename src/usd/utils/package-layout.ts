import { extensionOf, folderOf, isAbsolutePath, isSearchPath, normalizePath, splitPackagePath } from '../ar/index.ts';

/** The last part of a path, or of the innermost part of a path in a package. */
export function baseNameOf(identifier: string): string {
  return splitPackagePath(identifier)
    .join('/')
    .replace(/^.*[/\\]/, '');
}

/**
 * Gives each file one place in a package. As in OpenUSD, a file that is named by `./` or `../` and lies below the root
 * layer keeps its path, and any other moves to a folder `0`, `1`, … that stands for its own.
 */
export class PackageLayout {
  private readonly names = new Map<string, string>();
  /** In lower case, so that the package unpacks on any file system. */
  private readonly taken = new Set<string>();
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
    // The paths in a MaterialX document are not rewritten, so what it names must stay where it expects it.
    const isFixed = extensionOf(fromName) === 'mtlx' && !isAbsolutePath(assetPath);
    const keepsPath = isFixed || (isRelative && identifier.startsWith(this.rootFolder));
    const wanted = keepsPath ? normalizePath(folderOf(fromName) + folderOf(assetPath) + baseName) : baseName;
    if ((keepsPath || folder === '') && this.isFree(wanted)) return this.claim(identifier, wanted);
    let number = this.numberedFolders.get(folder) ?? this.folderCount++;
    while (!this.isFree(`${number}/${baseName}`)) number = this.folderCount++;
    this.numberedFolders.set(folder, number);
    return this.claim(identifier, `${number}/${baseName}`);
  }

  /** The place of one of the files of a pattern that has its place. */
  placeBeside(identifier: string, patternName: string): string {
    const name = folderOf(patternName) + baseNameOf(identifier);
    return this.names.has(identifier) ? name : this.claim(identifier, name);
  }

  private isFree(name: string): boolean {
    return !/^\.\.\/|\\/.test(name) && !this.taken.has(name.toLowerCase());
  }

  private claim(identifier: string, name: string): string {
    this.names.set(identifier, name);
    this.taken.add(name.toLowerCase());
    return name;
  }
}

/** A path from one file of a package to another: `preferred` if that leads there. */
export function pathBetween(from: string, to: string, preferred: string): string {
  const folder = folderOf(from);
  if (!isAbsolutePath(preferred) && normalizePath(folder + preferred) === to) return preferred;
  return '../'.repeat(folder.split('/').length - 1) + to;
}
