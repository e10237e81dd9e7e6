import { delimiter, dirname } from 'node:path';
import { Option } from 'commander';
import { createDiskResolver } from '../disk-resolver.ts';
import { print, printError } from '../terminal.ts';
import type { Tool } from '../tool.ts';

interface Options {
  createContextForAsset?: string;
  createContextFromString?: string[];
  anchorPath?: string;
}

/** A context is `[scheme:]folders`. Only files are resolved here, so one for a URI scheme has nothing to configure. */
function searchPathsOf(context: string): string[] {
  if (!/^[A-Za-z][\w+.-]+:/.test(context)) return context.replace(/^:/, '').split(delimiter).filter(Boolean);
  printError(`Note: there is no resolver for the URI scheme of "${context}", so it is ignored.`);
  return [];
}

function resolve(inputPath: string, { createContextForAsset, createContextFromString, anchorPath }: Options): void {
  const searchPaths = createContextFromString?.flatMap(searchPathsOf) ?? [dirname(createContextForAsset ?? inputPath)];
  const resolver = createDiskResolver({ searchPaths });
  const identifier = resolver.identify(inputPath, anchorPath);
  if (!resolver.existsSync(identifier)) throw new Error(`Failed to resolve '${inputPath}'`);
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
