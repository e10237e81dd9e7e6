import { existsSync } from 'node:fs';
import { saveLayerFile } from '../../node/layer-files.ts';
import { Layer } from '../../usd/sdf/index.ts';
import { stitchLayers } from '../../usd/utils/stitch.ts';
import { exitWith2OnUsageError } from '../shared/arguments.ts';
import { print, warn } from '../shared/terminal.ts';
import type { Tool, ToolOptions } from '../shared/tool.ts';

async function stitch(files: string[], { out, reader }: ToolOptions & { out?: string }): Promise<void> {
  if (!out) throw new Error('Must specify the output file (--out).');
  if (existsSync(out)) print('Warning: overwriting pre-existing file\n');
  const result = new Layer(out);
  // With one resolver, the files share one budget.
  const resolver = reader.createResolver();
  const layers = await Promise.all(files.map((file) => reader.openLayer(file, resolver)));
  stitchLayers(result, layers, { onWarning: warn });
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
