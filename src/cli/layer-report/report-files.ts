import { AssetError } from '../../usd/ar/index.ts';
import { LayerError } from '../../usd/sdf/index.ts';
import { printError } from '../shared/terminal.ts';

/** Runs `report` on each file. As in Pixar's reporting tools, one that cannot be read is named, and the exit code stays 0. */
export async function reportFiles(files: string[], report: (file: string) => void | Promise<void>): Promise<void> {
  for (const file of files) {
    try {
      await report(file);
    } catch (error) {
      if (!(error instanceof LayerError || error instanceof AssetError)) throw error;
      printError(`usdlens: ${error.message}`);
    }
  }
}
