import { delimiter, dirname } from 'node:path';
import { Option } from 'commander';
import { print, printError } from '../shared/terminal.ts';
import type { Tool, ToolOptions } from '../shared/tool.ts';

interface Options extends ToolOptions {
  createContextForAsset?: string;
  createContextFromString?: string[];
  anchorPath?: string;
}

/** A context is `[scheme:]folders`. Only the search for files can be configured. */
function searchPathsOf(context: string): string[] {
  if (!/^[A-Za-z][\w+.-]+:/.test(context)) return context.replace(/^:/, '').split(delimiter).filter(Boolean);
  printError(`Note: the resolver of a URI scheme takes no context, so "${context}" is ignored.`);
  return [];
}

async function resolve(
  inputPath: string,
  { createContextForAsset, createContextFromString, anchorPath, reader }: Options,
): Promise<void> {
  const searchPaths = createContextFromString?.flatMap(searchPathsOf) ?? [dirname(createContextForAsset ?? inputPath)];
  const resolver = reader.createResolver({ searchPaths });
  const identifier = resolver.identify(inputPath, anchorPath);
  if (!(await resolver.exists(identifier))) throw new Error(`Failed to resolve '${inputPath}'`);
  print(`${identifier}\n`);
}

export default {
  summary: 'Print the file that an asset path resolves to.',
  examples: [
    'usdlens resolve --anchorPath /asset/asset.usd sublayer.usd',
    'PXR_AR_DEFAULT_SEARCH_PATH=/library usdlens resolve props/chair.usd',
  ],
  define(command) {
    command
      .argument('<inputPath>', 'the asset path')
      .addOption(
        new Option('--createContextForAsset <asset>', "also search this asset's folder").conflicts(
          'createContextFromString',
        ),
      )
      .option(
        '--createContextFromString <folders>',
        'also search these folders; repeatable',
        (context, earlier: string[] = []) => [...earlier, context],
      )
      .option('--anchorPath <layer>', 'resolve as if this layer named the path')
      .action(resolve);
  },
} satisfies Tool;
