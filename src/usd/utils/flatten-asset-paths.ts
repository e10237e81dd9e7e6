import { isSearchPath, type Resolver, splitPackagePath } from '../ar/index.ts';
import { AssetPath, type FieldValue } from '../sdf/index.ts';
import { mapValue } from '../stage/values/stage-values.ts';

/** A path that means the same from any layer. A search path that leads nowhere is left for the next reader to search. */
export function movablePath({ path, resolvedPath }: AssetPath, resolver: Resolver): string {
  return !resolvedPath || (isSearchPath(path) && resolver.existsSync(fileOf(path, resolvedPath)) === false)
    ? path
    : resolvedPath;
}

/** The identifier of the package, if `path` names something inside one. */
function fileOf(path: string, identifier: string): string {
  return splitPackagePath(path).length > 1 ? splitPackagePath(identifier)[0] : identifier;
}

/** `value` with each asset path in it replaced by what `convert` gives. */
export function mapAssetPaths<T extends FieldValue>(value: T, convert: (asset: AssetPath) => string): T {
  return mapValue(value, '', (leaf) => (leaf instanceof AssetPath ? new AssetPath(convert(leaf)) : leaf));
}
