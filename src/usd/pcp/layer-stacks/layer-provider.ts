import type { Layer } from '../../sdf/index.ts';

/** Where composition gets its layers. */
export interface LayerProvider {
  /** The identifier of `assetPath` as named in `anchor`. */
  identify(assetPath: string, anchor: Layer): string;
  /** The layer, why it cannot be read, or `undefined` if it has yet to be fetched. May be asked again and again. */
  find(identifier: string): Layer | Error | undefined;
}

/** Composition cannot finish without these layers. Fetch them, all at once, and ask again. */
export class MissingLayers {
  constructor(readonly identifiers: readonly string[]) {}
}
