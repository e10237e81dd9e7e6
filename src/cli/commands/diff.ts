import { parse } from 'node:path';
import { isZip } from '../../usd/ar/index.ts';
import { writeUsda } from '../../usd/formats/index.ts';
import { openContent } from '../../usd/formats/read-layer.ts';
import { Layer } from '../../usd/sdf/index.ts';
import { diffPackages } from '../diff/diff-packages.ts';
import { pairFiles } from '../diff/pair-files.ts';
import { getDiffProgram, printDifferences, runDiffProgram, type Version } from '../diff/show-differences.ts';
import { exitWith2OnUsageError } from '../shared/arguments.ts';
import { print, printError } from '../shared/terminal.ts';
import type { Tool, ToolOptions } from '../shared/tool.ts';

interface Options extends ToolOptions {
  noeffect?: boolean;
  flatten?: boolean;
  brief?: boolean;
}

type FileVersion = Version & { identifier: string };

async function readVersion(path: string, { reader }: Options): Promise<FileVersion> {
  const { identifier, bytes } = await reader.read(path);
  return { label: path, identifier, fileName: `${parse(path).name}.usda`, content: Buffer.from(bytes) };
}

async function toText(file: FileVersion, { reader, flatten }: Options): Promise<Version & { layer: Layer }> {
  const { identifier, content } = file;
  // Version control passes an empty file for one that was added or deleted.
  if (content.length === 0) return { ...file, layer: new Layer(identifier) };
  const layer = flatten
    ? await (await import('../shared/flatten-file.ts')).flattenFile(identifier, {
        reader,
        flatten,
        skipSourceFileComment: true,
      })
    : await openContent(content, identifier, reader.createResolver(), reader);
  return { ...file, layer, content: Buffer.from(writeUsda(layer)) };
}

async function diffFiles(paths: string[], options: Options): Promise<boolean> {
  const { noeffect, flatten, brief = false } = options;
  const files = await Promise.all(paths.map((path) => readVersion(path, options)));
  const packages = flatten ? [] : files.filter(({ content }) => isZip(content));
  if (packages.length > 0)
    return packages.length === 2 ? diffPackages(files[0], files[1], brief) : printDifferences(files[0], files[1], true);
  const versions = await Promise.all(files.map((file) => toText(file, options)));
  const program = getDiffProgram();
  if (!program) return printDifferences(versions[0], versions[1], brief);
  return runDiffProgram(program, brief ? ['--brief'] : [], versions, async (copies) => {
    for (const [i, copy] of copies.entries()) {
      if (noeffect || !copy.isChanged) continue;
      if (flatten) throw new Error('Cannot write out a flattened result.');
      await copy.saveOver(versions[i].layer);
    }
  });
}

async function diff(args: string[], options: Options): Promise<void> {
  try {
    const { pairs, unpaired } = pairFiles(args);
    for (const pair of pairs) if (await diffFiles(pair, options)) process.exitCode = 1;
    for (const path of unpaired) print(`No corresponding file found for ${path}, skipping.\n`);
  } catch (error) {
    // Code 1 says that the files differ.
    printError(`Error: ${error instanceof Error ? error.message : String(error)}`);
    process.exitCode = 2;
  }
}

export default {
  summary: 'Compare layers of any format as text, or packages file by file, with $USD_DIFF or $DIFF if set.',
  examples: ['usdlens diff old.usdc new.usda', 'USD_DIFF=meld usdlens diff --flatten v1/shot.usd v2/shot.usd'],
  define: (command) =>
    exitWith2OnUsageError(command)
      .argument('<files...>', 'FILE FILE, DIR DIR, DIR FILE... or FILE... DIR')
      .option('-n, --noeffect', 'do not save what is edited in the diff program')
      .option('-f, --flatten', 'compare the composed stages')
      .option('-q, --brief', 'say only whether files differ; passes --brief to the diff program')
      .action(diff),
} satisfies Tool;
