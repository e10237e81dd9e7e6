import type { Layer } from '../usd/sdf/index.ts';

export interface FlattenFileOptions {
  /** Merge the sublayers only, and keep the other arcs. */
  layerStackOnly: boolean;
  /** The prim paths to keep. */
  mask: string[] | undefined;
  sourceComment: boolean;
}

/** Opens `file` as a stage and flattens it into one layer. */
export function flattenFile(file: string, _options: FlattenFileOptions): Layer {
  throw new Error(`Cannot flatten ${file}: flattening is not available yet.`);
}
