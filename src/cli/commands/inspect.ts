import { InvalidArgumentError } from 'commander';
import type { Stage } from '../../usd/stage/index.ts';
import { describePrims } from '../../usd/utils/describe.ts';
import { primToText, toJson } from '../../usd/utils/describe-text.ts';
import { openStage } from '../open-stage.ts';
import { print, printError } from '../terminal.ts';
import type { Tool } from '../tool.ts';

interface Options {
  json?: boolean;
  time?: number;
  maxItems?: number;
}

const TEXT_ITEMS = 6;

function parseTime(text: string): number {
  if (text.trim() === '' || !Number.isFinite(Number(text))) throw new InvalidArgumentError('It must be a number.');
  return Number(text);
}

function parseCount(text: string): number {
  if (!/^\d+$/.test(text)) throw new InvalidArgumentError('It must be a whole number, 0 or more.');
  return Number(text);
}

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

export default {
  summary: "Print every prim's composed values, where they come from, and its transform, extent and material.",
  examples: ['usdlens inspect scene.usda --time 12', 'usdlens inspect scene.usdz --json --max-items 6'],
  define(command) {
    command
      .argument('<file>', 'the root layer')
      .option('--json', 'print JSON')
      .option('--time <time>', 'the time code to read values at (default: the default time)', parseTime)
      .option(
        '--max-items <count>',
        `elements to show of each array (default: ${TEXT_ITEMS}, or all in JSON)`,
        parseCount,
      )
      .action((file: string, options: Options) => (options.json ? printJson : printText)(openStage(file), options));
  },
} satisfies Tool;
