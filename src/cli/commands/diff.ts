import { readFileSync } from 'node:fs';
import { parse } from 'node:path';
import { extensionOf, isZip } from '../../usd/ar/index.ts';
import { readLayer, writeUsda } from '../../usd/formats/index.ts';
import { Layer } from '../../usd/sdf/index.ts';
import { diffPackages } from '../diff/diff-packages.ts';
import { pairFiles } from '../diff/pair-files.ts';
import { getDiffProgram, printDifferences, runDiffProgram, type Version } from '../diff/show-differences.ts';
import { createDiskResolver } from '../disk-resolver.ts';
import { isWritable, saveEditedText } from '../save-edited-text.ts';
import { print, printError } from '../terminal.ts';
import type { Tool } from '../tool.ts';
import { exitWith2OnUsageError } from '../usage-errors.ts';

interface Options {
  noeffect?: boolean;
  flatten?: boolean;
  brief?: boolean;
}

type FileVersion = Version & { identifier: string };

function readVersion(path: string): FileVersion {
  const resolver = createDiskResolver();
  const identifier = resolver.identify(path);
  return {
    label: path,
    identifier,
    fileName: `${parse(path).name}.usda`,
    content: Buffer.from(resolver.readSync(identifier) ?? []),
  };
}

async function toText(file: FileVersion, flatten: boolean): Promise<Version & { layer: Layer }> {
  // Version control passes an empty file for one that was added or deleted.
  if (file.content.length === 0) return { ...file, layer: new Layer(file.identifier) };
  const layer = readLayer(file.content, file.identifier);
  if (!flatten) return { ...file, layer, content: Buffer.from(writeUsda(layer)) };
  const [{ openStage }, { flattenStage }] = await Promise.all([
    import('../open-stage.ts'),
    import('../../usd/utils/flatten-stage.ts'),
  ]);
  return {
    ...file,
    layer,
    content: Buffer.from(writeUsda(flattenStage(openStage(file.identifier), { sourceComment: false }))),
  };
}

async function diffFiles(
  paths: string[],
  { noeffect = false, flatten = false, brief = false }: Options,
): Promise<boolean> {
  const files = paths.map(readVersion);
  const packages = flatten ? [] : files.filter(({ content }) => isZip(content));
  if (packages.length > 0)
    return packages.length === 2 ? diffPackages(files[0], files[1], brief) : printDifferences(files[0], files[1], true);
  const versions = await Promise.all(files.map((file) => toText(file, flatten)));
  const program = getDiffProgram();
  if (!program) return printDifferences(versions[0], versions[1], brief);
  return runDiffProgram(program, brief ? ['--brief'] : [], versions, async (copies) => {
    for (const [i, { label, layer, content }] of versions.entries()) {
      if (noeffect || content.equals(readFileSync(copies[i]))) continue;
      if (flatten) throw new Error(`Cannot write out a flattened result. Your edits are in ${copies[i]}.`);
      if (!isWritable(layer.identifier) || extensionOf(label) === 'mtlx')
        throw new Error(`Cannot write to ${label}. Your edits are in ${copies[i]}.`);
      await saveEditedText(copies[i], layer);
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
