import { dirname, join, resolve } from 'node:path';
import { readText } from '../../node/disk-files.ts';
import { registryFromEnvironment } from '../../node/schema-plugins.ts';
import { writeUsda } from '../../usd/formats/index.ts';
import { updateSchemaWithNode } from '../../usd/schema/sdr/schema-from-node.ts';
import { isTruthy, type ShaderNode } from '../../usd/schema/sdr/shader-node.ts';
import { type Layer, LayerError, LayerOffset, TypedValue } from '../../usd/sdf/index.ts';
import { asObject, asStrings, type JsonObject, parseCommentedJson } from '../../usd/stage/definitions/index.ts';
import { findNode, nodesInAsset } from '../schema-tools/find-shader-nodes.ts';
import { updateFiles } from '../schema-tools/generated-files.ts';
import { pluginFiles } from '../schema-tools/plugin-files.ts';
import { warn } from '../shared/terminal.ts';
import type { Tool, ToolOptions } from '../shared/tool.ts';

interface Options extends ToolOptions {
  noreadme?: boolean;
  validate?: boolean;
}

const README = `# Generated schemas

\`usdlens genschemafromsdr\` writes the classes of \`schema.usda\`, \`generatedSchema.usda\` and \`plugInfo.json\` from the
shader definitions that a JSON config names. To change them, edit the shaders or the config and run it again.

Put this folder on \`PXR_PLUGINPATH_NAME\` to use the schemas. If it is there while they are generated again, set
\`USD_DISABLE_AUTO_APPLY_API_SCHEMAS=1\`, or their own properties may be pruned.
`;

function readNodes(sources: JsonObject, folder: string): ShaderNode[] {
  return Object.entries(sources).flatMap(([sourceType, names]) =>
    asStrings(names).flatMap((name) => {
      if (sourceType === 'sourceAssetNodes') return nodesInAsset(name);
      const node = findNode(sourceType, name, folder);
      if (!node) warn(`No ${sourceType} shader named ${name} was found.`);
      return node ?? [];
    }),
  );
}

function configureLayer(layer: Layer, config: JsonObject): void {
  const global = layer.pseudoRoot.child('GLOBAL');
  const settings = global?.getField('customData');
  if (!global || !settings?.has('libraryName')) {
    throw new LayerError(layer.identifier, 'It needs a GLOBAL prim with a libraryName in its customData.');
  }
  const flags = ['skipCodeGeneration', 'useLiteralIdentifier'].map(
    (key) => [key, new TypedValue('bool', config[key] !== false)] as const,
  );
  global.setField('customData', new Map([...settings, ...flags]));
  const sublayers = [...new Set([...(layer.getField('subLayers') ?? []), ...asStrings(config.sublayers)])];
  const offsets = sublayers.map(() => new LayerOffset());
  layer.setField('subLayers', sublayers);
  layer.setField('subLayerOffsets', offsets);
}

async function generate(configPath: string, folder: string, options: Options): Promise<void> {
  const config = parseCommentedJson(readText(configPath), configPath);
  const { renderContext, ...sources } = asObject(config.sdrNodes);
  const layer = await options.reader.openLayer(join(folder, 'schema.usda'));
  configureLayer(layer, config);
  const nodeOptions = {
    registry: registryFromEnvironment(warn),
    renderContext: String(renderContext ?? ''),
    legacyAllowedTokens: isTruthy(process.env.USD_POPULATE_LEGACY_ALLOWED_TOKENS || undefined),
    warn,
  };
  let count = 0;
  for (const node of readNodes(sources, dirname(resolve(configPath)))) {
    if (updateSchemaWithNode(layer, node, nodeOptions)) count++;
    else warn(`${node.identifier} is left out, because its metadata has no schemaName.`);
  }
  if (count === 0) throw new Error(`${configPath}: its sdrNodes name no shader that defines a schema.`);
  const files = new Map([['schema.usda', writeUsda(layer)], ...(await pluginFiles(layer, folder, options))]);
  await updateFiles(folder, options.noreadme || options.validate ? files : files.set('README.md', README), options);
}

export default {
  summary: 'Generate a schema plugin from shader definitions in USD, MaterialX and RenderMan .args files.',
  examples: ['usdlens genschemafromsdr schemaConfig.json studioLights'],
  define(command) {
    command
      .argument(
        '[schemaConfig]',
        'JSON with sdrNodes, and optionally sublayers and skipCodeGeneration',
        'schemaConfig.json',
      )
      .argument('[schemaGenerationPath]', 'the folder to write to, whose schema.usda has a GLOBAL prim', '.')
      .option('--noreadme', 'write no README.md')
      .option('-v, --validate', 'write nothing, and fail if any file is out of date')
      .action(generate);
  },
} satisfies Tool;
