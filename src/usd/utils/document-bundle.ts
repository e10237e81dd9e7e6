import { folderOf, isAbsolutePath } from '../ar/index.ts';
import { decodeText, encodeText, encodingOf } from '../formats/index.ts';
import { type DependencyOptions, findCompanions } from './dependencies.ts';
import { baseNameOf } from './package-layout.ts';
import type { PackageSources } from './package-sources.ts';
import { isShadingDocument } from './shading-documents.ts';

/** A MaterialX or MDL file, or a layer of a plugin's format, with all that it needs, ready to be moved as one. */
export interface DocumentBundle {
  /** The identifiers of its files and sets of tiles, by their relative paths from it. */
  companions: Map<string, string>;
  /** The identifiers that are files, its own included. */
  files: Set<string>;
  /** What the documents among them read once they name no absolute path. */
  texts: Map<string, Uint8Array>;
}

/** Gives the absolute folders in a MaterialX document's file names and prefixes relative stand-ins, and changes nothing else. */
class AbsoluteFolders {
  private readonly standIns = new Map<string, string>();

  constructor(
    private readonly paths: readonly string[],
    private readonly standInPrefix: string,
  ) {}

  rewrite(bytes: Uint8Array): Uint8Array {
    const encoding = encodingOf(bytes);
    const replace = (attribute: string, start: string, folder: string) => {
      if (!this.paths.some((path) => path.startsWith(folder))) return attribute;
      if (!this.standIns.has(folder)) this.standIns.set(folder, `${this.standInPrefix}${this.standIns.size}/`);
      return start + this.standIns.get(folder);
    };
    const pattern = /(\b(?:value|fileprefix|href)\s*=\s*["'])((?:[A-Za-z]:)?\/(?:[^"']*\/)?)/g;
    return this.paths.length > 0 ? encodeText(decodeText(bytes, encoding).replace(pattern, replace), encoding) : bytes;
  }

  /** What a path reads after the rewriting. */
  translate(path: string): string {
    const [folder] = [...this.standIns.keys()]
      .filter((each) => path.startsWith(each))
      .sort((a, b) => b.length - a.length);
    return folder ? this.standIns.get(folder) + path.slice(folder.length) : path;
  }
}

export async function bundleDocument(
  document: string,
  sources: PackageSources,
  options: DependencyOptions,
): Promise<DocumentBundle> {
  const found = await sources.screen(await findCompanions(document, options));
  const named = new Map<string, string>();
  for (const { assetPath, identifier, files } of found) {
    const path = assetPath.replaceAll('\\', '/');
    if (files.length > 0) named.set(path, identifier);
    for (const tile of files) if (tile !== identifier) named.set(folderOf(path) + baseNameOf(tile), tile);
  }
  const files = new Set([document, ...found.flatMap(({ files }) => files)]);
  const standIn = `${baseNameOf(document).replace(/\W/g, '_')}/`;
  const folders = new AbsoluteFolders([...named.keys()].filter(isAbsolutePath), standIn);
  const texts = new Map<string, Uint8Array>();
  for (const file of files) if (isShadingDocument(file)) texts.set(file, folders.rewrite(await sources.read(file)));
  const companions = new Map<string, string>();
  for (const [path, identifier] of named) {
    if (!isAbsolutePath(folders.translate(path))) companions.set(folders.translate(path), identifier);
    else sources.noteMissing(identifier);
  }
  return { companions, files, texts };
}
