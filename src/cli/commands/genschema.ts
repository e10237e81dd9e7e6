import { isIdentifier } from '../../usd/sdf/index.ts';
import { type OutputOptions, updateFiles } from '../schema-tools/generated-files.ts';
import { pluginFiles } from '../schema-tools/plugin-files.ts';
import { printError } from '../shared/terminal.ts';
import type { Tool, ToolOptions } from '../shared/tool.ts';

interface Options extends ToolOptions, OutputOptions {
  namespace?: string[];
  templates?: string;
  headerTerminatorString?: string;
}

async function generate(schemaPath: string, codeGenPath: string, options: Options): Promise<void> {
  if (options.templates !== undefined) {
    throw new Error('--templates cannot be used: those templates make C++, and this writes TypeScript.');
  }
  const badName = options.namespace?.find((name) => !isIdentifier(name));
  if (badName !== undefined) throw new Error(`"${badName}" cannot be the name of a namespace.`);
  if (options.headerTerminatorString !== undefined && !options.quiet) {
    printError('Note: --headerTerminatorString has no effect, since there are no C++ headers.');
  }
  const schema = await options.reader.openLayer(schemaPath);
  await updateFiles(codeGenPath, await pluginFiles(schema, codeGenPath, options), options);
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
