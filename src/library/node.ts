// What `usdlens/node` exports: the disk, which the rest of the library knows nothing of.
export { createDiskResolver, type DiskResolverOptions } from '../node/disk-resolver.ts';
export { openLayerFile, type SaveOptions, saveLayerFile } from '../node/layer-files.ts';
export { openStage } from '../node/open-stage.ts';
