export { AssetError, type AssetErrorCode } from './asset-error.ts';
export type { ReadOptions, Resolver } from './resolver.ts';
