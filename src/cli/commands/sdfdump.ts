import { type Layer, TimeSamples, type TypedValue } from '../../usd/sdf/index.ts';
import { formatDouble } from '../../usd/sdf/syntax/literals.ts';
import { arrayLength, cppText, cppType } from '../layer-report/cpp-values.ts';
import { addFilterOptions, type Filters, selectSamples } from '../layer-report/filters.ts';
import { summarize } from '../layer-report/list-specs.ts';
import { outline, validity } from '../layer-report/outline.ts';
import { reportFiles } from '../layer-report/report-files.ts';
import { print } from '../shared/terminal.ts';
import type { Tool, ToolOptions } from '../shared/tool.ts';

interface Options extends ToolOptions, Filters {
  summary?: boolean;
  validate?: boolean;
  fullArrays?: boolean;
}

function formatField(field: TypedValue, options: Options): string {
  if (field.value instanceof TimeSamples) {
    const lines = selectSamples(field.value, field.type, options).map(
      ([time, value]) => `\n    ${formatDouble(time)}: ${formatField(value, options)}`,
    );
    return lines.length > 0 ? `[${lines.join('')} ]` : '<no samples at requested times>';
  }
  const length = options.fullArrays ? undefined : arrayLength(field);
  return length === undefined ? `${cppType(field)} = ${cppText(field)}` : `${cppType(field)} size ${length}`;
}

function report(layer: Layer, file: string, options: Options): string[] {
  if (options.summary) return [`@${file}@`, summarize(layer)];
  if (options.validate) return [`@${file}@ - ${validity(layer)}`];
  return [`@${file}@`, ...outline(layer, options, (field) => formatField(field, options))];
}

export default {
  summary: "List a layer's raw specs and fields.",
  examples: [
    'usdlens sdfdump --summary scene.usdc',
    'usdlens sdfdump -p ^/World/Ball -f timeSamples -t 1..24 shot.usdc',
  ],
  define(command) {
    addFilterOptions(command)
      .argument('<inputFiles...>', 'the layers to list')
      .option('-s, --summary', 'report only counts')
      .option('--validate', 'check that every value can be read')
      .option('--fullArrays', 'report the elements of arrays, not only their number')
      .action((files: string[], options: Options) =>
        reportFiles(files, async (file) =>
          print(`${report(await options.reader.openLayer(file), file, options).join('\n')}\n`),
        ),
      );
  },
} satisfies Tool;
