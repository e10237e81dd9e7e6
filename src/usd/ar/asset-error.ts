export type AssetErrorCode = 'not-found' | 'forbidden' | 'network' | 'unreadable';

/** An asset cannot be read. The message is `identifier: reason`. */
export class AssetError extends Error {
  override readonly name = 'AssetError';

  constructor(
    readonly code: AssetErrorCode,
    readonly identifier: string,
    /** The cause, without the identifier. */
    readonly reason: string,
    options?: ErrorOptions,
  ) {
    super(`${identifier}: ${reason}`, options);
  }
}
