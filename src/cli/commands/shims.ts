import { chmodSync, existsSync, mkdirSync, readFileSync, realpathSync } from 'node:fs';
import { join } from 'node:path';
import { writeWholeFile } from '../../node/write-whole-file.ts';
import { print } from '../shared/terminal.ts';
import type { Tool, ToolOptions } from '../shared/tool.ts';

const PIXAR_TOOLS = `sdfdump sdffilter usdGenSchema usdInitSchema usdcat usdchecker usddiff usddumpcrate usdedit
  usdfixbrokenpixarschemas usdgenschemafromsdr usdmeasureperformance usdrecord usdresolve usdstitch usdstitchclips
  usdtree usdview usdzip`;
const MARK = 'Written by usdlens shims';

function makeLauncher(tool: string, plugins: string[]): [fileName: string, script: string] {
  const words = [
    process.execPath,
    realpathSync(process.argv[1]),
    tool.toLowerCase().replace(/^usd/, ''),
    ...plugins.map((file) => `--plugin=${file}`),
  ];
  if (process.platform === 'win32') {
    return [
      `${tool}.cmd`,
      `@rem ${MARK}\r\n@${words.map((word) => `"${word.replaceAll('%', '%%')}"`).join(' ')} %*\r\n`,
    ];
  }
  return [
    tool,
    `#!/bin/sh\n# ${MARK}\nexec ${words.map((word) => `'${word.replaceAll("'", "'\\''")}'`).join(' ')} "$@"\n`,
  ];
}

async function shims(folder: string, { force, plugin = [] }: ToolOptions & { force?: boolean }): Promise<void> {
  const launchers = PIXAR_TOOLS.split(/\s+/)
    .map((tool) => makeLauncher(tool, plugin))
    .map(([name, script]) => ({ path: join(folder, name), script }));
  const foreign = launchers.find(({ path }) => existsSync(path) && !readFileSync(path).includes(MARK));
  if (foreign && !force)
    throw new Error(`${foreign.path} exists and is not a launcher of usdlens. Use --force to replace it.`);
  mkdirSync(folder, { recursive: true });
  for (const { path, script } of launchers) {
    await writeWholeFile(path, script, { force });
    chmodSync(path, 0o755);
  }
  print(`Wrote ${launchers.length} launchers to ${folder}. Put that folder on your PATH.\n`);
}

export default {
  summary: "Write usdcat, usdview and the rest of Pixar's names as launchers of usdlens.",
  examples: ['usdlens shims ~/.local/bin'],
  define: (command) =>
    command
      .argument('<dir>', 'the folder to write to')
      .option('--force', 'replace other files of the same names')
      .action(shims),
} satisfies Tool;
