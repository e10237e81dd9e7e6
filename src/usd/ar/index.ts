export { AssetError, type AssetErrorCode } from './asset-error.ts';
export {
  anchorPath,
  containerOf,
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
export { type ByteCache, CacheEntry, Hold } from './byte-cache.ts';
export { type ByteSource, chunksOf, HEAD_BYTES, MAX_WHOLE_BYTES, thenSoon } from './byte-source.ts';
export { createMemoryResolver, createResolver, openFile } from './create-resolver.ts';
export type { FileContent } from './file-set.ts';
export { type Block, blockAt, type FileBytes, RangedFile, readWhole, whenRead } from './ranged-file.ts';
export { fetchFor, whenFetched } from './rehearsal.ts';
export type {
  AssetSource,
  OpenFileOptions,
  ReadOptions,
  Resolver,
  ResolverOptions,
  SchemeResolver,
} from './resolver.ts';
export { findRootLayers } from './root-layers.ts';
export { nameTile, pathOfTile, TILE_PATTERN } from './tile-patterns.ts';
export { createUrlResolver, type UrlResolverOptions, UrlSource } from './url-source.ts';
export { fromServedPath, toServedPath } from './windows-paths.ts';
export { isZip, readZip, type ZipEntry } from './zip.ts';
