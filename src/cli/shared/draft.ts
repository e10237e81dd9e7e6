import { existsSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { onExit } from 'signal-exit';
import { saveLayerFile } from '../../node/layer-files.ts';
import type { WriteOptions } from '../../node/write-whole-file.ts';
import { readLayer } from '../../usd/formats/index.ts';
import type { Layer } from '../../usd/sdf/index.ts';
import { printError } from './terminal.ts';

/** A temporary file for another program. However the command ends, the file stays only if it holds edits that are not saved. */
export class Draft {
  private readonly forget: () => void;

  constructor(
    readonly path: string,
    private readonly content: Buffer,
    mode = 0o600,
  ) {
    let isWritten = false;
    this.forget = onExit(() => {
      if (isWritten && this.isChanged) printError(`Your edits are in ${path}.`);
      else rmSync(path, { force: true });
    });
    writeFileSync(path, content, { flag: 'wx', mode });
    isWritten = true;
  }

  get isChanged(): boolean {
    return existsSync(this.path) && !this.content.equals(readFileSync(this.path));
  }

  /** Saves the text over a layer, in the format that the layer has. */
  async saveOver({ identifier, format }: Layer, options?: WriteOptions): Promise<void> {
    try {
      if (!existsSync(identifier)) throw new Error('Only a file of its own can be written to.');
      const edited = readLayer(readFileSync(this.path), this.path);
      await saveLayerFile(edited, identifier, { ...options, usdFormat: format === 'usda' ? 'usda' : 'usdc' });
    } catch (cause) {
      throw new Error(`${(cause as Error).message}\n${identifier} is unchanged.`, { cause });
    }
  }

  remove(): void {
    this.forget();
    rmSync(this.path, { force: true });
  }
}
