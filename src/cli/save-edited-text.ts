import { accessSync, constants, readFileSync, statSync } from 'node:fs';
import { readLayer } from '../usd/formats/index.ts';
import type { Layer } from '../usd/sdf/index.ts';
import { saveLayerFile } from './layer-files.ts';

/** Whether a file may be changed. One that is marked read-only may not, even by an administrator. */
export function isWritable(path: string): boolean {
  try {
    accessSync(path, constants.W_OK);
    return (statSync(path).mode & 0o222) !== 0;
  } catch {
    return false;
  }
}

/** Saves the text in the file `draft` over a layer, in the format that the layer has. An error says where the text is. */
export async function saveEditedText(draft: string, original: Layer): Promise<void> {
  try {
    await saveLayerFile(readLayer(readFileSync(draft), draft), original.identifier, {
      usdFormat: original.format === 'usda' ? 'usda' : 'usdc',
    });
  } catch (cause) {
    const reason = cause instanceof Error ? cause.message : String(cause);
    throw new Error(`${reason}\n${original.identifier} is unchanged. Your edits are in ${draft}.`, { cause });
  }
}
