import type { Layer } from '../../usd/sdf/index.ts';
import { StagePopulationMask } from '../../usd/stage/index.ts';
import { flattenLayerStack } from '../../usd/utils/flatten-layer-stack.ts';
import { flattenStage } from '../../usd/utils/flatten-stage.ts';
import { splitList } from './arguments.ts';
import type { Reader } from './reader.ts';
import { printDiagnostics } from './terminal.ts';

export interface FlattenFileOptions {
  reader: Reader;
  /** Compose the whole stage. Otherwise only the sublayers are merged, and the other arcs kept. */
  flatten?: boolean;
  /** The prim paths to keep, separated by commas or spaces. */
  mask?: string;
  skipSourceFileComment?: boolean;
}

export function parseMask(text?: string): StagePopulationMask | undefined {
  const paths = splitList(text);
  return paths.length > 0 ? new StagePopulationMask(paths) : undefined;
}

/** Opens `file` as a stage and flattens it into one layer. What could not be composed is printed as warnings. */
export async function flattenFile(file: string, options: FlattenFileOptions): Promise<Layer> {
  const { reader, flatten, mask, skipSourceFileComment } = options;
  const stage = await reader.openStage(file, { mask: parseMask(mask), load: flatten ? 'all' : 'none' });
  if (flatten) await stage.prefetch();
  const layer = flatten ? flattenStage(stage, { sourceComment: !skipSourceFileComment }) : flattenLayerStack(stage);
  printDiagnostics(stage.getDiagnostics());
  return layer;
}
