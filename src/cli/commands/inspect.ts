import type { Stage } from '../../usd/stage/index.ts';
import { describePrims } from '../../usd/utils/describe.ts';
import { primToText, toJson } from '../../usd/utils/describe-text.ts';
import { parseNumber, wholeNumber } from '../shared/arguments.ts';
import { print, printError } from '../shared/terminal.ts';
import type { Tool, ToolOptions } from '../shared/tool.ts';

interface Options extends ToolOptions {
  json?: boolean;
  time?: number;
  maxItems?: number;
}

const TEXT_ITEMS = 6;

/** One prim a line. The errors come last, because prims are composed as they are described. */
function printJson(stage: Stage, { time, maxItems }: Options): void {
  let separator = '';
  print(`{"time": ${toJson(time)}, "prims": [`);
  for (const prim of describePrims(stage, time, maxItems)) {
    print(`${separator}\n${toJson(prim)}`);
    separator = ',';
  }
  print(`\n], "compositionErrors": ${toJson(stage.getCompositionErrors().map((error) => error.message))}}\n`);
}

function printText(stage: Stage, { time, maxItems = TEXT_ITEMS }: Options): void {
  for (const prim of describePrims(stage, time, maxItems)) print(`${primToText(prim)}\n`);
  for (const { severity, path, message } of stage.getDiagnostics()) printError(`${severity}: <${path}>: ${message}`);
}

async function inspect(file: string, options: Options): Promise<void> {
  const stage = await options.reader.openStage(file);
  if (options.time !== undefined) await stage.prefetch(options.time);
  (options.json ? printJson : printText)(stage, options);
}

export default {
  summary: "Print every prim's composed values, where they come from, and its transform, extent and material.",
  examples: ['usdlens inspect scene.usda --time 12', 'usdlens inspect scene.usdz --json --max-items 6'],
  define(command) {
    command
      .argument('<file>', 'the root layer')
      .option('--json', 'print JSON')
      .option('--time <time>', 'the time code to read values at (default: the default time)', parseNumber)
      .option(
        '--max-items <count>',
        `elements to show of each array (default: ${TEXT_ITEMS}, or all in JSON)`,
        wholeNumber(0),
      )
      .action(inspect);
  },
} satisfies Tool;
