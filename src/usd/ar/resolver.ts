export interface ReadOptions {
  signal?: AbortSignal;
  /** Called as bytes arrive. `total` is `undefined` while the size is unknown. */
  onProgress?: (loaded: number, total: number | undefined) => void;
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
  exists(identifier: string, options?: ReadOptions): Promise<boolean>;
  /** `undefined` if finding out would have to wait. */
  existsSync(identifier: string): boolean | undefined;
  /** What was forgiven so far, where OpenUSD would have failed: a sentence for each identifier. */
  readonly notes: ReadonlyMap<string, string>;
}
