import { existsSync, readdirSync } from 'node:fs';
import { delimiter, extname, join, parse, resolve } from 'node:path';
import { readText } from '../../node/disk-files.ts';
import { openLayerFile } from '../../node/layer-files.ts';
import { readArgsNode } from '../../usd/schema/sdr/args-nodes.ts';
import { readMaterialXNodes } from '../../usd/schema/sdr/materialx-nodes.ts';
import type { ShaderNode } from '../../usd/schema/sdr/shader-node.ts';
import { readUsdNodes } from '../../usd/schema/sdr/usd-nodes.ts';

/** Where the shaders of each source type are looked for. Any other type is defined by USD layers. */
const SOURCES = new Map([
  ['RmanCpp', { files: /\.args$/, variables: ['RMAN_RIXPLUGINPATH', 'RMAN_SHADERPATH'] }],
  ['mtlx', { files: /\.mtlx$/, variables: ['PXR_MTLX_PLUGIN_SEARCH_PATHS', 'PXR_MTLX_STDLIB_SEARCH_PATHS'] }],
]);
const USD_SOURCE = { files: /\.usd[ac]?$/, variables: [] };

function readNodes(file: string): ShaderNode[] {
  const extension = extname(file);
  if (extension === '.args') return [readArgsNode(readText(file), file, parse(file).name)];
  if (extension === '.mtlx') return readMaterialXNodes(readText(file), file);
  if (USD_SOURCE.files.test(file)) return readUsdNodes(openLayerFile(file));
  throw new Error(`${file} is not a shader definition that can be read: give a USD, MaterialX or .args file.`);
}

/** The shaders of a file, whose path may hold `$VARIABLES`. The file's name identifies a lone shader. */
export function nodesInAsset(assetPath: string): ShaderNode[] {
  const expanded = assetPath.replace(
    /\$\{(\w+)\}|\$(\w+)/g,
    (text, braced, bare) => process.env[braced ?? bare] ?? text,
  );
  const nodes = readNodes(resolve(expanded));
  return nodes.length === 1 ? [{ ...nodes[0], identifier: parse(expanded).name }] : nodes;
}

/** Looks for a shader in `folder`, and then all through the search paths of its source type. */
export function findNode(sourceType: string, identifier: string, folder: string): ShaderNode | undefined {
  const { files, variables } = SOURCES.get(sourceType) ?? USD_SOURCE;
  const { RMANTREE } = process.env;
  const searchPaths = [...variables, 'PXR_SDR_FS_PLUGIN_SEARCH_PATHS'].flatMap(
    (name) => process.env[name]?.split(delimiter) ?? [],
  );
  if (sourceType === 'RmanCpp' && RMANTREE) searchPaths.push(join(RMANTREE, 'lib', 'plugins'));
  for (const searched of [folder, ...searchPaths].filter((path) => existsSync(path))) {
    const names = readdirSync(searched, { recursive: searched !== folder, encoding: 'utf8' }).filter((name) =>
      files.test(name),
    );
    for (const name of names.sort()) {
      if (sourceType === 'RmanCpp' && parse(name).name !== identifier) continue;
      const node = readNodes(join(searched, name)).find((each) => each.identifier === identifier);
      if (node) return node;
    }
  }
  return undefined;
}
