import type { Layer } from '../usd/sdf/index.ts';
import { StagePopulationMask } from '../usd/stage/index.ts';
import { flattenLayerStack } from '../usd/utils/flatten-layer-stack.ts';
import { flattenStage } from '../usd/utils/flatten-stage.ts';
import { openStage } from './open-stage.ts';
import { printDiagnostics } from './terminal.ts';

export interface FlattenFileOptions {
  /** Merge the sublayers only, and keep the other arcs. */
  layerStackOnly: boolean;
  /** The prim paths to keep. */
  mask: string[] | undefined;
  sourceComment: boolean;
}

/** Opens `file` as a stage and flattens it into one layer. What could not be composed is printed as warnings. */
export function flattenFile(file: string, { layerStackOnly, mask, sourceComment }: FlattenFileOptions): Layer {
  const stage = openStage(file, { mask: mask && new StagePopulationMask(mask), load: layerStackOnly ? 'none' : 'all' });
  const layer = layerStackOnly ? flattenLayerStack(stage) : flattenStage(stage, { sourceComment });
  printDiagnostics(stage.getDiagnostics());
  return layer;
}
