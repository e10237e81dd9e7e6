import { existsSync } from 'node:fs';
import { basename, join, resolve } from 'node:path';
import { readText } from '../../node/disk-files.ts';
import { isIdentifier } from '../../usd/sdf/index.ts';
import { type OutputOptions, updateFiles } from '../schema-tools/generated-files.ts';
import { print, printError } from '../shared/terminal.ts';
import type { Tool, ToolOptions } from '../shared/tool.ts';

interface Options extends ToolOptions, OutputOptions {
  genModuleDeps?: boolean;
  templates?: string;
}

const SCHEMA = `#usda 1.0
(
    subLayers = [@usd/schema.usda@]
)

over "GLOBAL" (
    customData = {
        string libraryName = "{{libraryName}}"
        string libraryPath = "{{libraryPath}}"
    }
)
{
}

# Add classes here, and then run usdlens genschema. For example:
#
# class Prop "Prop" (inherits = </Typed>) {
#     double weight = 1 (doc = "In kilograms.")
# }
`;

const USER_DOC = `#usda 1.0
(
    subLayers = [@../schema.usda@]
)

# Put userDocBrief and userDoc strings into the customData of overs of your classes and their properties.
`;

const TEMPLATES = new Map([
  ['schema.usda', SCHEMA],
  ['userDoc/schemaUserDoc.usda', USER_DOC],
]);

async function initialize(
  codeGenPath: string,
  libraryPath: string,
  pxrPrefix: string | undefined,
  options: Options,
): Promise<void> {
  const { templates, quiet } = options;
  const libraryName = basename(resolve(codeGenPath));
  if (!isIdentifier(libraryName))
    throw new Error(`The library is named after its folder, and "${libraryName}" is not an identifier.`);
  if (templates !== undefined && !existsSync(templates))
    throw new Error(`The folder of templates ${templates} was not found.`);
  if (options.genModuleDeps && !quiet) printError('Note: --genModuleDeps has no effect, since there is no C++ module.');
  if (pxrPrefix !== undefined && !quiet) printError('Note: pxrPrefix has no effect, since there is no CMakeLists.txt.');

  const files = new Map<string, string>();
  for (const [name, standard] of TEMPLATES) {
    const path = resolve(codeGenPath, name);
    if (existsSync(path)) {
      if (!quiet) print(`\t     kept ${path}\n`);
      continue;
    }
    const custom = templates === undefined ? undefined : join(templates, basename(name));
    const template = custom && existsSync(custom) ? readText(custom) : standard;
    const fill = (_: string, key: string) => (key === 'Name' ? libraryName : JSON.stringify(libraryPath).slice(1, -1));
    files.set(name, template.replace(/\{\{ *library(Name|Path) *\}\}/g, fill));
  }
  await updateFiles(codeGenPath, files, options);
}

export default {
  summary: 'Start a schema library: write a schema.usda and its user documentation, unless they are there.',
  examples: ['usdlens initschema studio .'],
  define(command) {
    command
      .argument('<codeGenPath>', 'the folder to write to, which gives the library its name')
      .argument('<libraryPath>', "where other libraries import this one's classes from, such as . or a package")
      .argument('[pxrPrefix]', 'has no effect')
      .option('-v, --validate', 'write nothing, and fail if a file is missing')
      .option('-q, --quiet', 'print nothing but errors')
      .option('--genModuleDeps', 'has no effect')
      .option('-t, --templates <folder>', 'take schema.usda and schemaUserDoc.usda from this folder')
      .action(initialize);
  },
} satisfies Tool;
