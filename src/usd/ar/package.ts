import { AssetError } from './asset-error.ts';
import { extensionOf, isLayerName, normalizePath } from './asset-paths.ts';
import { FileSet } from './file-set.ts';
import { findRootLayers } from './root-layers.ts';
import { readZip, type ZipEntry } from './zip.ts';

/** A package can hold itself, so nesting must end somewhere. */
export const MAX_PACKAGE_NESTING = 16;

/** A `.usdz` file, or when forgiving, any zip archive. */
export class Package {
  readonly files: FileSet;
  private readonly entries: ZipEntry[];

  constructor(
    bytes: Uint8Array,
    private readonly identifier: string,
    private readonly forgiving: boolean,
  ) {
    const entries = readZip(bytes, identifier);
    this.entries = forgiving ? entries.map((entry) => ({ ...entry, name: entry.name.replaceAll('\\', '/') })) : entries;
    // Reversed, so that of two files with one name the first wins.
    this.files = new FileSet(this.entries.toReversed().map((entry) => [entry.name, () => this.read(entry)]));
  }

  /** The name of the layer that the package stands for. Throws an `AssetError` if there is none. */
  get rootLayer(): string {
    const names = this.entries.map(({ name }) => name);
    // A proper package aligns its files, so its order is meant. That of a zip tool is chance.
    const isProper = this.entries.every(({ offset, isCompressed }) => offset % 64 === 0 && !isCompressed);
    const first = names.slice(0, 1).filter(isLayerName);
    const candidates = !this.forgiving || (isProper && first.length > 0) ? first : findRootLayers(names);
    const root = candidates.length > 1 && extensionOf(this.identifier) !== 'usdz' ? undefined : candidates[0];
    if (root) return normalizePath(root);
    throw new AssetError('unreadable', this.identifier, this.explainMissingRoot(names, candidates));
  }

  /** What OpenUSD would have refused about this package, a sentence each. */
  get oddities(): string[] {
    const { rootLayer, entries } = this;
    return [
      entries.some(({ isCompressed }) => isCompressed) && 'The package is compressed, which OpenUSD refuses.',
      normalizePath(entries[0].name) !== rootLayer &&
        `The package starts with "${entries[0].name}", which OpenUSD would take for its root layer. "${rootLayer}" was opened.`,
    ].filter((note) => note !== false);
  }

  private explainMissingRoot(names: string[], candidates: string[]): string {
    if (candidates.length > 1)
      return `Any of these could be the root layer: ${candidates.join(', ')}. Unpack the archive and open one.`;
    if (!names.some(isLayerName)) return 'The package holds no USD layer.';
    return `The first file of a package must be a USD layer, but it is "${names[0]}".`;
  }

  private read(entry: ZipEntry): Uint8Array {
    if (!entry.isCompressed || this.forgiving) return entry.read();
    throw new AssetError(
      'unreadable',
      this.identifier,
      `"${entry.name}" is compressed, but a usdz package must store its files as they are.`,
    );
  }
}
