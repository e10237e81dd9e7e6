import { AssetError } from './asset-error.ts';
import { anchorPath, folderOf } from './asset-paths.ts';
import type { AssetSource, ReadOptions } from './resolver.ts';

/** A `Blob`, such as a dropped `File`, is read only when it is needed. So is a function. */
export type FileContent = string | Uint8Array | Blob | (() => Uint8Array);

/** Files in memory. Their identifiers are their paths, with a slash in front. */
export class FileSet implements AssetSource {
  private readonly files = new Map<string, FileContent>();
  private folders: Map<string, Set<string>> | undefined;

  constructor(files: Iterable<readonly [path: string, content: FileContent]>) {
    for (const [path, content] of files) this.files.set(anchorPath(path, '/'), content);
  }

  identify(assetPath: string, anchor: string | undefined): string {
    return anchorPath(assetPath, folderOf(anchor ?? '') || '/');
  }

  existsSync(identifier: string): boolean {
    return this.files.has(identifier);
  }

  async exists(identifier: string): Promise<boolean> {
    return this.files.has(identifier);
  }

  readSync(identifier: string): Uint8Array | undefined {
    const content = this.files.get(identifier);
    if (content === undefined)
      throw new AssetError('not-found', identifier, 'It is not among the files that were opened.');
    if (typeof content === 'string') return new TextEncoder().encode(content);
    if (typeof content === 'function') return content();
    return ArrayBuffer.isView(content) ? content : undefined;
  }

  async read(identifier: string, { signal, onProgress }: ReadOptions = {}): Promise<Uint8Array> {
    const bytes = this.readSync(identifier) ?? (await this.readBlob(identifier));
    signal?.throwIfAborted();
    onProgress?.(bytes.length, bytes.length);
    return bytes;
  }

  list(folder: string): Iterable<string> {
    this.folders ??= this.indexFolders();
    return this.folders.get(folder) ?? [];
  }

  private async readBlob(identifier: string): Promise<Uint8Array> {
    try {
      return new Uint8Array(await (this.files.get(identifier) as Blob).arrayBuffer());
    } catch (cause) {
      const reason = 'The file has changed or moved since it was opened, or is too large. Open it again.';
      throw new AssetError('unreadable', identifier, reason, { cause });
    }
  }

  private indexFolders(): Map<string, Set<string>> {
    const folders = new Map<string, Set<string>>();
    for (const path of this.files.keys()) {
      let folder = '';
      for (const name of path.split('/')) {
        folders.set(folder, (folders.get(folder) ?? new Set<string>()).add(name));
        folder += `${name}/`;
      }
    }
    return folders;
  }
}
