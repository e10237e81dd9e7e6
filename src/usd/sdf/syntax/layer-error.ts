/** A place in a text file. Both count from 1. */
export interface TextPosition {
  line: number;
  column: number;
}

/** A layer cannot be read or written. The message is `file:line:column: reason`. */
export class LayerError extends Error {
  override readonly name = 'LayerError';
  readonly line: number | undefined;
  readonly column: number | undefined;

  constructor(
    /** The layer's identifier. */
    readonly file: string,
    /** The cause, without the file's name. */
    readonly reason: string,
    position?: TextPosition,
    options?: ErrorOptions,
  ) {
    super(`${file}${position ? `:${position.line}:${position.column}` : ''}: ${reason}`, options);
    this.line = position?.line;
    this.column = position?.column;
  }
}
