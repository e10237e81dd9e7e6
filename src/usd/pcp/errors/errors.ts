import type { Layer, Path } from '../../sdf/index.ts';

export type CompositionErrorCode =
  | 'arc-cycle'
  | 'arc-to-relocation-source'
  | 'conflicting-relocation'
  | 'inconsistent-property-type'
  | 'invalid-expression'
  | 'invalid-offset'
  | 'invalid-prim-path'
  | 'invalid-relocation'
  | 'invalid-target-path'
  | 'muted-asset'
  | 'opinion-at-relocation-source'
  | 'sublayer-cycle'
  | 'sublayer-ownership'
  | 'unresolved-asset'
  | 'unresolved-prim';

/** Something that composition had to leave out. The rest of the scene still composes. */
export interface CompositionError {
  readonly code: CompositionErrorCode;
  /** The prim or property on the stage; `/` for an error of a layer stack. */
  readonly path: Path;
  /** The identifier of the layer that holds the faulty opinion. */
  readonly layer: string;
  /** Whole sentences that name the file and the cause. */
  readonly message: string;
  /** The identifier of the layer that could not be used, if that is the fault. */
  readonly asset?: string;
  /** Why `asset` could not be read. */
  readonly cause?: Error;
}

/** Takes an error whose place on the stage the receiver knows. */
export type ReportError = (error: Omit<CompositionError, 'path'>) => void;

/** A scene is past one of `COMPOSITION_LIMITS`. */
export class CompositionLimitError extends Error {
  override readonly name = 'CompositionLimitError';

  constructor(
    /** The identifier of the root layer of the layer stack that was refused. */
    readonly file: string,
    readonly reason: string,
  ) {
    super(`${file}: ${reason}`);
  }
}

/** A place in a layer, as usda spells it: `@chair.usda@</Chair>`. */
export function describeSite(layer: Layer, path: Path): string {
  return `@${layer.identifier}@<${path}>`;
}
