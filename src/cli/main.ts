import { statSync } from 'node:fs';
import { resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { Command } from 'commander';
import { version } from '../../package.json';
import { loadPlugins } from '../plugins/index.ts';
import { Reader } from './shared/reader.ts';
import { printError } from './shared/terminal.ts';
import type { Tool, ToolOptions } from './shared/tool.ts';

const modules = import.meta.glob<Tool>(['./commands/*.ts', '!**/*.test.ts'], { import: 'default' });
const loaders = new Map(Object.entries(modules).map(([file, load]) => [file.slice('./commands/'.length, -3), load]));

function addPlugin(file: string, earlier: string[] = []): string[] {
  if (!statSync(file, { throwIfNoEntry: false })?.isFile())
    throw new Error(`Cannot load the plugin ${file}: there is no such file.`);
  return [...earlier, resolve(file)];
}

async function provideReader(command: Command): Promise<void> {
  const { plugin = [] } = command.opts<ToolOptions>();
  command.setOptionValue('reader', new Reader(await loadPlugins(plugin.map((file) => pathToFileURL(file).href))));
}

async function run(args: string[]): Promise<void> {
  const program = new Command('usdlens').description("View USD scenes and work on them, as Pixar's toolset does.");
  program.version(version).enablePositionalOptions();
  // Start-up time matters in scripts, so the other commands load only when they must be listed.
  const called = loaders.has(args[0]);
  let aliases = new Map<string, string>();
  for (const [name, load] of loaders) {
    if (called && name !== args[0]) continue;
    const tool = await load();
    const command = program.command(name).description(tool.summary);
    command.addHelpText('after', `\nExamples:\n${tool.examples.map((example) => `  ${example}`).join('\n')}`);
    tool.define(command);
    command
      .option('--plugin <file>', 'load this JavaScript module as a plugin; may be repeated', addPlugin)
      .hook('preAction', provideReader);
    if (called) aliases = new Map(Object.entries(tool.flagAliases ?? {}));
  }
  await program.parseAsync(
    args.map((arg) => aliases.get(arg) ?? arg),
    { from: 'user' },
  );
}

function fail(error: unknown): never {
  // The reader went away, as `head` does.
  if ((error as NodeJS.ErrnoException | undefined)?.code === 'EPIPE') process.exit(0);
  if (process.env.USDLENS_DEBUG) console.error(error);
  else printError(`usdlens: ${error instanceof Error ? error.message : String(error)}`);
  process.exit(1);
}

process.on('uncaughtException', fail);
// A limit on the size of files is then a failed write, with a message.
process.on('SIGXFSZ', () => {});
run(process.argv.slice(2)).catch(fail);
