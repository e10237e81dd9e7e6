export interface ReadOptions {
  signal?: AbortSignal;
  /** Called as bytes arrive. `total` is `undefined` while the size is unknown. */
  onProgress?: (loaded: number, total: number | undefined) => void;
}

/** A file of which only the parts that are asked for get read. */
export interface SparseFile {
  /** As long as the file, and zero until loaded. */
  readonly bytes: Uint8Array;
  /** Makes sure that `bytes` holds this range. Throws an `AssetError`. */
  load(start: number, end: number): void;
}

/**
 * Finds and reads assets. An identifier is an absolute URL or file path, or a place in a package: `/a.usdz[b/c.png]`.
 * Bytes that it returns may be shared: never change or transfer them.
 */
export interface Resolver {
  /**
   * The identifier of `assetPath` as named by the layer whose identifier is `anchor`. The same asset always gets the
   * same identifier, whether or not it exists. Without an anchor, or with an anonymous one, the resolver's base serves.
   */
  identify(assetPath: string, anchor?: string): string;
  /** Rejects with an `AssetError`, or with the signal's reason. */
  read(identifier: string, options?: ReadOptions): Promise<Uint8Array>;
  /** `undefined` if reading would have to wait. Throws an `AssetError`. */
  readSync(identifier: string): Uint8Array | undefined;
  /** Like `readSync`, but may leave a large file to be read in parts. */
  openSync?(identifier: string): Uint8Array | SparseFile | undefined;
  exists(identifier: string, options?: ReadOptions): Promise<boolean>;
  /** `undefined` if finding out would have to wait. */
  existsSync(identifier: string): boolean | undefined;
  /** Where a file or folder really lies, past symbolic links and forgiven paths. A URL's place is known once it has been asked for. */
  locate?(identifier: string): string;
  /** Whether odd paths and packages are forgiven, where OpenUSD would fail. */
  readonly forgiving?: boolean;
  /** What was forgiven so far, where OpenUSD would have failed: a sentence for each identifier. */
  readonly notes: ReadonlyMap<string, string>;
}

export interface ResolverOptions {
  /** Forgive backslashes, letter case, Unicode forms, other machines' absolute paths, and packages made by zip tools. */
  forgiving?: boolean;
  /** Serve the asset paths of their schemes. The first that has a scheme gets it. */
  resolvers?: readonly SchemeResolver[];
}

/** Where loose files come from. `createResolver` adds packages and forgiveness to it. */
export interface AssetSource {
  /** Like a resolver's, but neither argument is in a package, and the anchor is never anonymous. */
  identify(assetPath: string, anchor: string | undefined): string;
  read(identifier: string, options?: ReadOptions): Promise<Uint8Array>;
  readSync?(identifier: string): Uint8Array | undefined;
  openSync?(identifier: string): Uint8Array | SparseFile | undefined;
  exists(identifier: string, options?: ReadOptions): Promise<boolean>;
  existsSync?(identifier: string): boolean | undefined;
  locate?(identifier: string): string;
  /** The names in a folder, given with its final slash. Without this, a wrong letter case cannot be put right. */
  list?(folder: string): Iterable<string>;
}

/**
 * The source of the assets of some URI schemes. Without `identify`, a URI stays as it is, and relative paths lead from
 * it as between files. Without `exists`, an asset exists if it can be read.
 */
export interface SchemeResolver extends Partial<AssetSource> {
  /** In lower case and without the colon: `studio` for `studio://props/chair.usd`. */
  schemes: readonly string[];
  read: AssetSource['read'];
}
