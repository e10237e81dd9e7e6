// What `usdlens/node` exports: the disk, which the rest of the library knows nothing of.
export { createDiskResolver, type DiskResolverOptions } from '../cli/disk-resolver.ts';
export { openLayerFile, type SaveOptions, saveLayerFile } from '../cli/layer-files.ts';
export { openStage } from '../cli/open-stage.ts';
