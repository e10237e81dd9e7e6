import { extensionOf, isWebUrl, nameTile, pathOfTile, type Resolver, TILE_PATTERN } from '../../usd/ar/index.ts';
import type { AssetPath, Layer } from '../../usd/sdf/index.ts';
import { listAssetPaths, modifyAssetPaths } from '../../usd/utils/asset-paths.ts';
import type { SceneFolder } from '../../usd/utils/scene-folder.ts';
import { relativeAssetPath, siteOf } from '../layers/layer-names.ts';

/**
 * In the viewer a file is known by a URL or by its place among dropped files, and neither means anything in a saved
 * layer. This turns them back into paths from the root's folder.
 */
export class SavedPaths {
  private readonly authored = new Map<string, string>();

  constructor(
    private readonly folder: SceneFolder,
    private readonly resolver: Resolver,
  ) {}

  /** The identifier to put in a layer until `rewrite` replaces it. */
  readonly note = ({ path, resolvedPath }: AssetPath): string => {
    if (!resolvedPath) return path;
    const identifier = resolvedPath.replace(TILE_PATTERN, '<$1>');
    this.authored.set(identifier, path);
    return identifier;
  };

  /** From the root's folder. A file on another site keeps its address. */
  relative(identifier: string): string {
    return relativeAssetPath(identifier, this.folder.identifier);
  }

  /** For a package, the files that exist keep their identifiers, by which it reads them. */
  async rewrite(layer: Layer, { forPackage = false } = {}): Promise<void> {
    const noted = new Set(listAssetPaths(layer).map(({ assetPath }) => assetPath));
    const entries = [...this.authored]
      .filter(([identifier]) => noted.has(identifier))
      .map(
        async ([identifier, authored]) => [identifier, await this.pathFor(identifier, authored, forPackage)] as const,
      );
    const paths = new Map(await Promise.all(entries));
    modifyAssetPaths(layer, (path) => paths.get(path) ?? path);
  }

  private async pathFor(identifier: string, authored: string, forPackage: boolean): Promise<string> {
    const isOwnSite = siteOf(identifier) === siteOf(this.folder.identifier);
    if (isWebUrl(authored) && (!isOwnSite || authored.includes('?'))) return authored;
    const place = await this.find(identifier);
    if (place && forPackage) return identifier;
    const isAnchored = isWebUrl(authored) || /^\.\.?[/\\]/.test(authored);
    if (isAnchored) return this.relative(identifier);
    // What was not found here may well be on the machine that opens the saved file, as a renderer's own shaders are.
    return place ? this.relative(place) : authored;
  }

  /** A set of UDIM tiles is where its first tile is. */
  private async find(identifier: string): Promise<string | undefined> {
    const [pattern] = TILE_PATTERN.exec(identifier) ?? [];
    const tiles = pattern ? 100 : 1;
    for (let tile = 1001; tile < 1001 + tiles; tile++) {
      const file = pathOfTile(identifier, tile);
      if (!(await this.resolver.exists(file))) continue;
      const place = this.folder.locate(file);
      const name = nameTile(identifier, tile);
      const at = place.lastIndexOf(name);
      // A link may lead into a store that names files by a hash.
      if (extensionOf(place) !== extensionOf(file) || siteOf(place) !== siteOf(file)) return identifier;
      if (file === identifier) return place;
      return at > place.lastIndexOf('/') ? place.slice(0, at) + pattern + place.slice(at + name.length) : identifier;
    }
    return undefined;
  }
}
