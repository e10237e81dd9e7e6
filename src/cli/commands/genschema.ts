import { isIdentifier } from '../../usd/sdf/index.ts';
import { openLayerFile } from '../layer-files.ts';
import { type OutputOptions, updateFiles } from '../schema-tools/generated-files.ts';
import { pluginFiles } from '../schema-tools/plugin-files.ts';
import { printError } from '../terminal.ts';
import type { Tool } from '../tool.ts';

interface Options extends OutputOptions {
  namespace?: string[];
  templates?: string;
  headerTerminatorString?: string;
}

function generate(schemaPath: string, codeGenPath: string, options: Options): void {
  if (options.templates !== undefined) {
    throw new Error('--templates cannot be used: those templates make C++, and this writes TypeScript.');
  }
  const badName = options.namespace?.find((name) => !isIdentifier(name));
  if (badName !== undefined) throw new Error(`"${badName}" cannot be the name of a namespace.`);
  if (options.headerTerminatorString !== undefined && !options.quiet) {
    printError('Note: --headerTerminatorString has no effect, since there are no C++ headers.');
  }
  updateFiles(codeGenPath, pluginFiles(openLayerFile(schemaPath), codeGenPath, options.namespace), options);
}

export default {
  summary: 'Generate a schema plugin and its TypeScript classes from a schema.usda.',
  examples: ['usdlens genschema studio/schema.usda studio', 'PXR_PLUGINPATH_NAME=studio usdlens inspect scene.usda'],
  flagAliases: { '-hts': '--headerTerminatorString' },
  define(command) {
    command
      .argument('[schemaPath]', 'the layer that defines the schema classes', 'schema.usda')
      .argument('[codeGenPath]', 'the folder to write to', '.')
      .option('-v, --validate', 'write nothing, and fail if any file is out of date')
      .option('-q, --quiet', 'print nothing but errors')
      .option('-n, --namespace <names...>', 'put the classes in nested namespaces, outermost first')
      .option('-t, --templates <folder>', 'refused: there are no C++ templates')
      .option('--headerTerminatorString <text>', 'also -hts; has no effect')
      .action(generate);
  },
} satisfies Tool;
