import { folderOf, type Resolver, splitPackagePath } from '../ar/index.ts';
import type { Stage } from '../stage/index.ts';

/** The folder of a root layer. What lies in it came with the scene. What lies outside may be private. */
export class SceneFolder {
  /** An identifier that ends in a slash. */
  readonly identifier: string;
  private readonly rootFile: string;

  constructor(
    root: string,
    private readonly resolver: Resolver,
  ) {
    [this.rootFile] = splitPackagePath(root);
    // The resolver knows where the root's paths lead, as after a redirect.
    this.identifier = folderOf(splitPackagePath(resolver.identify('./_', root))[0]);
  }

  locate(identifier: string): string {
    return this.resolver.locate?.(identifier) ?? identifier;
  }

  /** Hidden files do not count, since the folder may be the user's home. Nor do links that lead out. */
  holds(identifier: string): boolean {
    const [file] = splitPackagePath(identifier);
    const [place, folder] = [this.locate(file), this.locate(this.identifier)];
    return file === this.rootFile || (place.startsWith(folder) && !place.slice(folder.length - 1).includes('/.'));
  }
}

/** Where the layers lie that a stage takes from outside its root's folder. The session layer is the user's own choice. */
export function listOutsideLayers(stage: Stage): string[] {
  const folder = new SceneFolder(stage.rootLayer.identifier, stage.resolver);
  return stage
    .getUsedLayers()
    .filter((layer) => layer !== stage.sessionLayer && !layer.isAnonymous && !folder.holds(layer.identifier))
    .map(({ identifier }) => folder.locate(identifier));
}
