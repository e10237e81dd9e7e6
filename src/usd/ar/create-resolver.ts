import { AssetError } from './asset-error.ts';
import {
  extensionOf,
  isAbsolutePath,
  isSearchPath,
  joinPackagePath,
  normalizePath,
  splitPackagePath,
} from './asset-paths.ts';
import { type FileContent, FileSet } from './file-set.ts';
import { findIgnoringCase, guessIdentifiers } from './forgive.ts';
import { MAX_PACKAGE_NESTING, Package } from './package.ts';
import type { AssetSource, ReadOptions, Resolver, ResolverOptions, SparseFile } from './resolver.ts';
import { routeSchemes } from './route-schemes.ts';
import { isZip } from './zip.ts';

const describeGuess = (assetPath: string, found: string) =>
  `@${assetPath}@ was taken to mean ${found}. OpenUSD would not find it.`;

class SourceResolver implements Resolver {
  readonly notes = new Map<string, string>();
  private readonly packages = new Map<string, Package>();
  private readonly downloads = new Map<string, Promise<Uint8Array>>();
  /** For a source that cannot tell at once what exists: what else to try if an identifier fails, and what then served. */
  private readonly guesses = new Map<string, { assetPath: string; identifiers: string[] }>();
  private readonly foundAt = new Map<string, string>();

  constructor(
    private readonly source: AssetSource,
    readonly forgiving: boolean,
  ) {}

  identify(assetPath: string, anchor?: string): string {
    if (assetPath === '' || assetPath.startsWith('anon:')) return assetPath;
    const [outer, ...inner] = splitPackagePath(assetPath.split(':SDF_FORMAT_ARGS:')[0]);
    const anchorParts = anchor && !anchor.startsWith('anon:') ? this.expandPackage(splitPackagePath(anchor)) : [];
    const parts = this.identifyInPackage(outer, anchorParts) ?? [this.identifyFile(outer, anchorParts[0])];
    return joinPackagePath([...parts, ...inner.map(normalizePath)]);
  }

  async read(identifier: string, options?: ReadOptions): Promise<Uint8Array> {
    options?.signal?.throwIfAborted();
    const parts = splitPackagePath(identifier);
    if (parts.length === 1) return this.remember(identifier, await this.readFile(identifier, options));
    if (!this.packages.has(parts[0])) this.openPackage(parts[0], await this.readPackageOnce(parts[0], options));
    const bytes = this.readSync(identifier);
    if (!bytes) throw new AssetError('unreadable', identifier, 'Its package cannot be read.');
    return bytes;
  }

  readSync(identifier: string): Uint8Array | undefined {
    const parts = splitPackagePath(identifier);
    const name = `/${parts.at(-1)}`;
    const files = parts.length > 1 ? this.packageAt(parts.slice(0, -1))?.files : undefined;
    if (files && !files.existsSync(name))
      throw new AssetError('not-found', identifier, 'The package holds no such file.');
    const bytes = parts.length > 1 ? files?.readSync(name) : this.source.readSync?.(identifier);
    return bytes && this.remember(identifier, bytes);
  }

  openSync(identifier: string): Uint8Array | SparseFile | undefined {
    const file = splitPackagePath(identifier).length === 1 ? this.source.openSync?.(identifier) : undefined;
    return file instanceof Uint8Array ? this.remember(identifier, file) : (file ?? this.readSync(identifier));
  }

  async exists(identifier: string, options?: ReadOptions): Promise<boolean> {
    const known = this.existsSync(identifier);
    if (known !== undefined) return known;
    const [outer, ...inner] = splitPackagePath(identifier);
    if (inner.length === 0)
      return (await this.source.exists(outer, options)) || (await this.tryGuesses(outer, options)) !== undefined;
    try {
      await this.read(identifier, options);
      return true;
    } catch (error) {
      if (error instanceof AssetError) return false;
      throw error;
    }
  }

  existsSync(identifier: string): boolean | undefined {
    const parts = splitPackagePath(identifier);
    if (parts.length === 1) return this.packages.has(identifier) || this.source.existsSync?.(identifier);
    try {
      return this.packageAt(parts.slice(0, -1))?.files.existsSync(`/${parts.at(-1)}`);
    } catch (error) {
      if (error instanceof AssetError) return false;
      throw error;
    }
  }

  locate(identifier: string): string {
    const [outer, ...inner] = splitPackagePath(identifier);
    const found = this.foundAt.get(outer) ?? outer;
    return joinPackagePath([this.source.locate?.(found) ?? found, ...inner]);
  }

  private identifyFile(assetPath: string, anchor: string | undefined): string {
    const { source } = this;
    const base = anchor && (this.foundAt.get(anchor) ?? anchor);
    const exact = source.identify(assetPath, base);
    const exists = !this.forgiving || source.existsSync?.(exact);
    if (exists) return exact;
    if (exists === undefined) {
      const identifiers = guessIdentifiers(source, assetPath, base).filter((guess) => guess !== exact);
      if (identifiers.length > 0) this.guesses.set(exact, { assetPath, identifiers });
      return exact;
    }
    const found = this.guess(source, assetPath, base);
    if (found) this.notes.set(found, describeGuess(assetPath, found));
    return found ?? source.identify(assetPath.replaceAll('\\', '/'), base);
  }

  /** `undefined` if the anchor is in no package, or the path leads out of it. */
  private identifyInPackage(assetPath: string, anchor: string[]): string[] | undefined {
    const packageParts = anchor.slice(0, -1);
    if (packageParts.length === 0) return undefined;
    const archive = this.tryPackageAt(packageParts);
    const layer = `/${anchor.at(-1)}`;
    const exact = normalizePath(`${anchor.at(-1)}/../${assetPath}`);
    const isInside = !isAbsolutePath(assetPath);
    if (!archive) return isInside ? [...packageParts, exact] : undefined;

    const { files } = archive;
    const places = isSearchPath(assetPath)
      ? [`/${exact}`, files.identify(assetPath, `/${rootLayerOf(archive)}`)]
      : [`/${exact}`];
    const found = isInside ? places.find((place) => files.existsSync(place)) : undefined;
    const guessed = found || !this.forgiving ? undefined : this.guess(files, assetPath, layer);
    const place = found ?? guessed;
    if (!place) {
      const isOutside =
        !isInside || (isSearchPath(assetPath) && this.source.existsSync?.(this.source.identify(assetPath, anchor[0])));
      return isOutside ? undefined : [...packageParts, exact];
    }
    const parts = [...packageParts, place.slice(1)];
    if (guessed) this.notes.set(joinPackagePath(parts), describeGuess(assetPath, joinPackagePath(parts)));
    return parts;
  }

  private guess(source: AssetSource, assetPath: string, anchor: string | undefined): string | undefined {
    const guesses = guessIdentifiers(source, assetPath, anchor);
    let found = guesses.find((guess) => source.existsSync?.(guess));
    for (const guess of guesses) found ??= findIgnoringCase(source, guess);
    return found;
  }

  private async tryGuesses(identifier: string, options?: ReadOptions): Promise<string | undefined> {
    const { assetPath = '', identifiers = [] } = this.guesses.get(identifier) ?? {};
    const present = await Promise.all(identifiers.map((guess) => this.source.exists(guess, options)));
    const found = identifiers[present.indexOf(true)];
    if (found) {
      this.foundAt.set(identifier, found);
      this.notes.set(identifier, describeGuess(assetPath, found));
    }
    return found;
  }

  private async readFile(identifier: string, options?: ReadOptions): Promise<Uint8Array> {
    try {
      return await this.source.read(this.foundAt.get(identifier) ?? identifier, options);
    } catch (error) {
      const found =
        error instanceof AssetError && error.code !== 'network' && (await this.tryGuesses(identifier, options));
      if (!found) throw error;
      return this.source.read(found, options);
    }
  }

  /** The files of a package tend to be asked for all at once. */
  private readPackageOnce(identifier: string, options?: ReadOptions): Promise<Uint8Array> {
    const download =
      this.downloads.get(identifier) ??
      this.readFile(identifier, options).finally(() => this.downloads.delete(identifier));
    this.downloads.set(identifier, download);
    return download;
  }

  /** A package that is read as a layer will anchor paths and be asked for its files. */
  private remember(identifier: string, bytes: Uint8Array): Uint8Array {
    if (isZip(bytes)) this.openPackage(identifier, bytes);
    return bytes;
  }

  private openPackage(identifier: string, bytes: Uint8Array): Package {
    const archive = new Package(bytes, identifier, this.forgiving);
    this.packages.set(identifier, archive);
    return archive;
  }

  private packageAt(parts: string[]): Package | undefined {
    const identifier = joinPackagePath(parts);
    if (parts.length > MAX_PACKAGE_NESTING)
      throw new AssetError('unreadable', parts[0], `Packages nest deeper than the limit of ${MAX_PACKAGE_NESTING}.`);
    if (this.packages.has(identifier)) return this.packages.get(identifier);
    const bytes = this.readSync(identifier);
    return bytes && (this.packages.get(identifier) ?? this.openPackage(identifier, bytes));
  }

  /** Naming an asset never fails: what is wrong with a package is reported when it is read. */
  private tryPackageAt(parts: string[]): Package | undefined {
    try {
      return this.packageAt(parts);
    } catch (error) {
      if (error instanceof AssetError) return undefined;
      throw error;
    }
  }

  /** A package anchors paths as its root layer does. */
  private expandPackage(parts: string[]): string[] {
    const identifier = joinPackagePath(parts);
    const archive = extensionOf(identifier) === 'usdz' ? this.tryPackageAt(parts) : this.packages.get(identifier);
    const root = archive && rootLayerOf(archive);
    return root && parts.length <= MAX_PACKAGE_NESTING ? this.expandPackage([...parts, root]) : parts;
  }
}

function rootLayerOf(archive: Package): string {
  try {
    return archive.rootLayer;
  } catch {
    // Reported when the package is read as a layer.
    return '';
  }
}

/** A resolver for the files of `source` and of the packages among them. */
export function createResolver(
  source: AssetSource,
  { forgiving = false, resolvers = [] }: ResolverOptions = {},
): Resolver {
  return new SourceResolver(routeSchemes(source, resolvers), forgiving);
}

/** A resolver for files in memory, such as a dropped folder. The identifier of `a/b.usda` is `/a/b.usda`. */
export function createMemoryResolver(
  files: Iterable<readonly [path: string, content: FileContent]> | Readonly<Record<string, FileContent>>,
  options?: ResolverOptions,
): Resolver {
  return createResolver(new FileSet(Symbol.iterator in files ? files : Object.entries(files)), options);
}
