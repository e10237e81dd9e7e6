export { AssetError, type AssetErrorCode } from './asset-error.ts';
export {
  anchorPath,
  extensionOf,
  folderOf,
  isAbsolutePath,
  isLayerName,
  isSearchPath,
  isWebUrl,
  joinPackagePath,
  normalizePath,
  spellOut,
  splitPackagePath,
} from './asset-paths.ts';
export { createMemoryResolver, createResolver } from './create-resolver.ts';
export type { FileContent } from './file-set.ts';
export type { AssetSource, ReadOptions, Resolver, ResolverOptions, SchemeResolver, SparseFile } from './resolver.ts';
export { findRootLayers } from './root-layers.ts';
export { nameTile, pathOfTile, TILE_PATTERN } from './tile-patterns.ts';
export { createUrlResolver, type UrlResolverOptions, UrlSource } from './url-source.ts';
export { isZip, readZip, type ZipEntry } from './zip.ts';
