import { refuseReadOnly, writeWholeFile } from '../../node/write-whole-file.ts';
import { extensionOf, isLayerName, isZip, joinPackagePath, readZip } from '../../usd/ar/index.ts';
import { MAX_PACKAGE_NESTING } from '../../usd/ar/package.ts';
import { readLayer, writeUsda, writeUsdc, writeUsdz } from '../../usd/formats/index.ts';
import { fixBrokenPixarSchemas } from '../../usd/validation/index.ts';
import { checkCompliance } from '../shared/check-compliance.ts';
import { print, printError } from '../shared/terminal.ts';
import type { Tool, ToolOptions } from '../shared/tool.ts';

interface Options extends ToolOptions {
  backup?: string;
  verbose?: boolean;
}

/** The fixed file, in the format that it had. `bytes` itself if there is nothing to fix. */
function fixFile(bytes: Uint8Array, place: readonly string[], log: string[]): Uint8Array {
  const identifier = joinPackagePath(place);
  const known = log.length;
  if (isZip(bytes)) {
    if (place.length > MAX_PACKAGE_NESTING)
      throw new Error(`${place[0]}: Packages are nested more than ${MAX_PACKAGE_NESTING} deep.`);
    const files = readZip(bytes, identifier).map(({ name, read }): [string, Uint8Array] => [
      name,
      isLayerName(name) ? fixFile(read(), [...place, name], log) : read(),
    ]);
    return log.length > known ? writeUsdz(files) : bytes;
  }
  const layer = readLayer(bytes, identifier);
  for (const fix of fixBrokenPixarSchemas(layer)) log.push(`${identifier}: ${fix}`);
  if (log.length === known) return bytes;
  return layer.format === 'usdc' ? writeUsdc(layer) : new TextEncoder().encode(writeUsda(layer));
}

async function fix(
  file: string,
  { backup = file.replace(/\.\w+$/, '.bck$&'), verbose, reader }: Options,
): Promise<void> {
  if (!isLayerName(file)) throw new Error(`Cannot fix ${file}: its name must end in .usd, .usda, .usdc or .usdz.`);
  const isPackage = extensionOf(file) === 'usdz';
  if (!isLayerName(backup) || isPackage !== (extensionOf(backup) === 'usdz')) {
    throw new Error(`The backup ${backup} must be a ${isPackage ? 'package' : 'layer'}, as ${file} is.`);
  }
  const resolver = reader.createResolver();
  if (resolver.identify(backup) === resolver.identify(file)) throw new Error(`${file} cannot be its own backup.`);
  const original = await resolver.read(resolver.identify(file));
  const log: string[] = [];
  const fixed = fixFile(original, [file], log);
  if (fixed === original) {
    printError(`${file} needs no fixes.`);
    // As with Pixar's tool, this counts as a failure for a layer but not for a package.
    if (!isPackage) process.exitCode = 1;
    return;
  }
  refuseReadOnly(file);
  await writeWholeFile(backup, original);
  await writeWholeFile(file, fixed);
  if (verbose) for (const line of log) print(`${line}\n`);
  await checkCompliance(file, reader);
}

export default {
  summary: "Update a layer or a package for changes to Pixar's schemas, keeping a backup.",
  examples: [
    'usdlens fixbrokenpixarschemas chair.usdz',
    'usdlens fixbrokenpixarschemas -v --backup old.usda chair.usda',
  ],
  define(command) {
    command
      .argument('<inputFile>', 'the layer or package to fix')
      .option('--backup <file>', 'where to keep the original (default: beside it, with .bck before the extension)')
      .option('-v, --verbose', 'list the fixes')
      .action(fix);
  },
} satisfies Tool;
