import { existsSync } from 'node:fs';
import { saveLayerFile } from '../../node/layer-files.ts';
import { refuseReadOnly } from '../../node/write-whole-file.ts';
import { type StitchClipsOptions, stitchClips } from '../../usd/utils/stitch-clips.ts';
import { exitWith2OnUsageError, parseNumber } from '../shared/arguments.ts';
import { print, warn } from '../shared/terminal.ts';
import type { Tool, ToolOptions } from '../shared/tool.ts';

interface Options extends ToolOptions, Partial<Omit<StitchClipsOptions, 'template'>> {
  out?: string;
  stride?: number;
  templateMetadata?: boolean;
  templatePath?: string;
  activeOffset?: number;
  noComment?: boolean;
}

function readTemplate(options: Options): StitchClipsOptions['template'] {
  const { templatePath = '', stride = 1, activeOffset } = options;
  if (!options.templateMetadata) {
    const extra = (['templatePath', 'activeOffset', 'stride'] as const).find((name) => options[name] !== undefined);
    if (extra) throw new Error(`--${extra} cannot be specified without --templateMetadata.`);
    return undefined;
  }
  const missing = (['templatePath', 'endTimeCode', 'startTimeCode', 'stride'] as const).find(
    (name) => options[name] === undefined,
  );
  if (missing) throw new Error(`--${missing} must be specified when --templateMetadata is.`);
  return { assetPath: templatePath, stride, activeOffset };
}

async function stitchclips(files: string[], options: Options): Promise<void> {
  const { out, clipPath } = options;
  if (!out) throw new Error('Must specify the output file (--out).');
  if (!clipPath) throw new Error('Must specify a clip path (--clipPath).');
  const template = readTemplate(options);
  if (existsSync(out)) print('Warning: merging with current result layer\n');
  const resolver = options.reader.createResolver();
  const clips = await Promise.all(files.map((file) => options.reader.openLayer(file, resolver)));
  // With `./`, a file of that name in the search path is not taken for the output.
  const identifier = resolver.identify(/^[\w-]*:|^[\\/]/.test(out) ? out : `./${out}`);
  const { result, topology, manifest } = stitchClips(identifier, clips, {
    ...options,
    clipPath,
    template,
    onWarning: warn,
  });
  if (!options.noComment) result.setField('comment', `Generated with usdlens ${process.argv.slice(2).join(' ')}`);
  refuseReadOnly(topology.identifier, manifest.identifier, result.identifier);
  for (const layer of [topology, manifest, result]) await saveLayerFile(layer, layer.identifier);
}

export default {
  summary: 'Join layers as value clips: writes the result, and beside it a topology and a manifest layer.',
  examples: [
    'usdlens stitchclips --out result.usd --clipPath /World/fx clip.*.usd',
    "usdlens stitchclips -o result.usd -c /World/fx -t -p 'clip.###.usd' -s 101 -e 200 -r 1 clip.*.usd",
  ],
  define: (command) =>
    exitWith2OnUsageError(command)
      .argument('<usdFiles...>', 'the clips, in order')
      .option('-o, --out <file>', 'the result; the other two files take their names from it')
      .option('-c, --clipPath <path>', 'the prim that gets the clips')
      .option('-s, --startTimeCode <time>', 'when the clips start', parseNumber)
      .option('-e, --endTimeCode <time>', 'when the clips end', parseNumber)
      .option('-t, --templateMetadata', 'name the clips by a template, not by a list')
      .option('-p, --templatePath <path>', 'the template, such as clip.###.usd')
      .option('-r, --stride <frames>', "the step between the template's numbers", parseNumber)
      .option('--activeOffset <frames>', "how long after its number a template's clip takes over", parseNumber)
      .option('--clipSet <name>', 'the name of the clip set (default: "default")')
      .option('--interpolateMissingClipValues', 'interpolate across clips that have no samples')
      .option('-n, --noComment', 'do not write the command line into the result')
      .action(stitchclips),
} satisfies Tool;
