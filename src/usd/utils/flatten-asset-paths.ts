import { isSearchPath, type Resolver } from '../ar/index.ts';
import { AssetPath, type FieldValue } from '../sdf/index.ts';
import { mapValue } from '../stage/values/stage-values.ts';

/** A path that means the same from any layer. A search path that leads nowhere is left for the next reader to search. */
export function movablePath({ path, resolvedPath }: AssetPath, resolver: Resolver): string {
  return !resolvedPath || (isSearchPath(path) && resolver.existsSync(resolvedPath) === false) ? path : resolvedPath;
}

/** `value` with each asset path in it replaced by what `convert` gives. */
export function mapAssetPaths<T extends FieldValue>(value: T, convert: (asset: AssetPath) => string): T {
  return mapValue(value, '', (leaf) => (leaf instanceof AssetPath ? new AssetPath(convert(leaf)) : leaf));
}
