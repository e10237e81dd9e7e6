import { dirname } from 'node:path';
import { Stage, type StageOptions } from '../usd/stage/index.ts';
import { createDiskResolver } from './disk-resolver.ts';
import { registryFromEnvironment } from './schema-plugins.ts';

/**
 * Opens a stage from disk. Layers are read, and prims composed, as they are asked for.
 * As in OpenUSD, search paths are also looked for beside the root layer.
 */
export function openStage(file: string, options: StageOptions = {}): Stage {
  return Stage.openSync(file, {
    ...options,
    resolver: options.resolver ?? createDiskResolver({ searchPaths: [dirname(file)] }),
    registry: options.registry ?? registryFromEnvironment(),
  });
}
