import { folderOf, isSearchPath, type Resolver, splitPackagePath } from '../ar/index.ts';
import { AssetPath, type FieldValue } from '../sdf/index.ts';
import { mapValue } from '../stage/values/stage-values.ts';

/** A path that means the same from any layer. A search path that its layer does not settle is left to the next reader. */
export function movablePath({ path, resolvedPath, anchor }: AssetPath, resolver: Resolver): string {
  if (!resolvedPath || !isSearchPath(path)) return resolvedPath || path;
  const besideLayer = resolver.identify(`./${path}`, `${folderOf(splitPackagePath(anchor ?? '')[0])}_`);
  const isFoundBySearch = resolvedPath === resolver.identify(path) && resolvedPath !== besideLayer;
  return isFoundBySearch || resolver.existsSync(fileOf(path, resolvedPath)) === false ? path : resolvedPath;
}

/** The identifier of the package, if `path` names something inside one. */
function fileOf(path: string, identifier: string): string {
  return splitPackagePath(path).length > 1 ? splitPackagePath(identifier)[0] : identifier;
}

/** `value` with each asset path in it replaced by what `convert` gives. */
export function mapAssetPaths<T extends FieldValue>(value: T, convert: (asset: AssetPath) => string): T {
  return mapValue(value, '', (leaf) => (leaf instanceof AssetPath ? new AssetPath(convert(leaf)) : leaf));
}
