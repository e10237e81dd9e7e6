import { existsSync } from 'node:fs';
import { Layer } from '../../usd/sdf/index.ts';
import { stitchLayers } from '../../usd/utils/stitch.ts';
import { openLayerFile, saveLayerFile } from '../layer-files.ts';
import { print, printError } from '../terminal.ts';
import type { Tool } from '../tool.ts';
import { exitWith2OnUsageError } from '../usage-errors.ts';

async function stitch(files: string[], { out }: { out?: string }): Promise<void> {
  if (!out) throw new Error('Must specify the output file (--out).');
  if (existsSync(out)) print('Warning: overwriting pre-existing file\n');
  const result = new Layer(out);
  const layers = files.map((file) => openLayerFile(file));
  stitchLayers(result, layers, { onWarning: (message) => printError(`Warning: ${message}`) });
  await saveLayerFile(result, out);
}

export default {
  summary: 'Merge layers into one, joining their time samples; where they conflict, the first wins.',
  examples: ['usdlens stitch -o shot.usdc frame.*.usd'],
  define: (command) =>
    exitWith2OnUsageError(command)
      .argument('<usdFiles...>', 'the layers, strongest first')
      .option('-o, --out <file>', 'the file to write')
      .action(stitch),
} satisfies Tool;
