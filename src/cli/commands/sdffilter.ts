import { Option } from 'commander';
import { outputFormat, saveLayerFile, type UsdFormat } from '../../node/layer-files.ts';
import { writeWholeFile } from '../../node/write-whole-file.ts';
import { isLayerName } from '../../usd/ar/index.ts';
import { writeUsda } from '../../usd/formats/usda/write-usda.ts';
import { type Layer, TimeSamples, TypedValue } from '../../usd/sdf/index.ts';
import { formatDouble } from '../../usd/sdf/syntax/literals.ts';
import { cppText } from '../layer-report/cpp-values.ts';
import {
  abridgeArray,
  abridgeSamples,
  filterLayer,
  type Limits,
  withoutFalseTimes,
} from '../layer-report/filter-layer.ts';
import { addFilterOptions, type Filters } from '../layer-report/filters.ts';
import { summarize } from '../layer-report/list-specs.ts';
import { outline, validity } from '../layer-report/outline.ts';
import { reportFiles } from '../layer-report/report-files.ts';
import { parseNumber } from '../shared/arguments.ts';
import { print } from '../shared/terminal.ts';
import type { Tool, ToolOptions } from '../shared/tool.ts';

const OUTPUT_TYPES = ['validity', 'summary', 'outline', 'pseudoLayer', 'layer'] as const;

interface Options extends ToolOptions, Filters {
  arraySizeLimit?: number;
  timeSamplesSizeLimit?: number;
  out?: string;
  outputType: (typeof OUTPUT_TYPES)[number];
  outputFormat?: UsdFormat;
}

function limitsOf({ outputType, arraySizeLimit, timeSamplesSizeLimit }: Options): Limits {
  const limit = (given = outputType === 'pseudoLayer' ? 8 : 0) =>
    given < 0 || outputType === 'layer' ? Infinity : given;
  return { array: limit(arraySizeLimit), samples: limit(timeSamplesSizeLimit) };
}

function formatField(field: TypedValue, options: Options): string {
  if (!(field.value instanceof TimeSamples)) return cppText(abridgeArray(field, limitsOf(options).array));
  const samples = abridgeSamples(field.value, field.type, options, limitsOf(options));
  return samples instanceof TypedValue
    ? cppText(samples)
    : samples.map(([time, value]) => `${formatDouble(time)}: ${cppText(value)}\n`).join('');
}

function report(layer: Layer, file: string, options: Options): string {
  const { outputType } = options;
  if (outputType === 'validity') return `@${file}@ - ${validity(layer)}\n`;
  if (outputType === 'summary') return `@${file}@\n${summarize(layer)}\n`;
  if (outputType === 'outline')
    return outline(layer, options, (field) => formatField(field, options))
      .map((line) => `${line}\n`)
      .join('');
  const text = writeUsda(filterLayer(layer, options, limitsOf(options)));
  return outputType === 'layer'
    ? text
    : `#pseudousda from @${file}@${withoutFalseTimes(text.slice(text.indexOf('\n')))}`;
}

async function run(files: string[], options: Options): Promise<void> {
  const { out, outputType } = options;
  if (out !== undefined && outputType === 'layer') {
    if (files.length > 1) throw new Error('--outputType layer with --out takes exactly one input file.');
    outputFormat(out);
    return saveLayerFile(filterLayer(await options.reader.openLayer(files[0]), options, limitsOf(options)), out, {
      usdFormat: options.outputFormat,
    });
  }
  if (out !== undefined && isLayerName(out))
    throw new Error(`A report of type ${outputType} is no layer, and cannot go to ${out}.`);
  let text = '';
  await reportFiles(files, async (file) => {
    const part = report(await options.reader.openLayer(file), file, options);
    if (out === undefined) print(part);
    else text += part;
  });
  if (out !== undefined) await writeWholeFile(out, text);
}

export default {
  summary: 'Report on chosen parts of a layer, or write them as a new one.',
  examples: [
    'usdlens sdffilter --outputType pseudoLayer scene.usdc',
    'usdlens sdffilter -p ^/World/Car -t 1..24 --outputType layer -o car.usda shot.usdc',
  ],
  define(command) {
    const limitHelp = 'more than this many; -1 for no limit (default: 0 in an outline, 8 in a pseudoLayer)';
    addFilterOptions(command)
      .argument('<inputFiles...>', 'the layers to read')
      .option('--arraySizeLimit <n>', `describe arrays of ${limitHelp}`, parseNumber)
      .option('--timeSamplesSizeLimit <n>', `describe time samples of ${limitHelp}`, parseNumber)
      .option('-o, --out <file>', 'write here, not to standard output')
      .addOption(new Option('--outputType <type>', 'what to write').choices(OUTPUT_TYPES).default('outline'))
      .addOption(
        new Option('--outputFormat <format>', 'the format of a layer file that ends in .usd').choices(['usda', 'usdc']),
      )
      .action(run);
  },
} satisfies Tool;
