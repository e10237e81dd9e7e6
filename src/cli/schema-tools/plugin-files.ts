import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { generatePlugin } from '../../usd/schema/codegen/generate-plugin.ts';
import { isBuiltInSource } from '../../usd/schema/codegen/schema-class.ts';
import { type Layer, LayerError } from '../../usd/sdf/index.ts';
import { parseCommentedJson } from '../../usd/stage/definitions/index.ts';
import { createDiskResolver } from '../disk-resolver.ts';
import { openLayerFile } from '../layer-files.ts';
import { readText } from './generated-files.ts';

/** The layer and its sublayers, strongest first. OpenUSD's own sources need not be there. */
function withSublayers(root: Layer): Layer[] {
  const resolver = createDiskResolver();
  const layers = new Map<string, Layer>();
  const add = (layer: Layer) => {
    layers.set(layer.identifier, layer);
    for (const assetPath of layer.getField('subLayers') ?? []) {
      const identifier = resolver.identify(assetPath, layer.identifier);
      if (isBuiltInSource(assetPath) || layers.has(identifier)) continue;
      if (!existsSync(identifier)) throw new LayerError(layer.identifier, `Its sublayer @${assetPath}@ was not found.`);
      add(openLayerFile(identifier));
    }
  };
  add(root);
  return [...layers.values()];
}

/** The files that belong in `folder` for the plugin that `schema` defines. */
export function pluginFiles(schema: Layer, folder: string, namespaces?: readonly string[]): Map<string, string> {
  const plugInfo = join(folder, 'plugInfo.json');
  const userDoc = join(dirname(schema.identifier), 'userDoc', 'schemaUserDoc.usda');
  return generatePlugin(withSublayers(schema), {
    plugInfo: existsSync(plugInfo) ? parseCommentedJson(readText(plugInfo), plugInfo) : undefined,
    userDoc: existsSync(userDoc) ? openLayerFile(userDoc) : undefined,
    namespaces,
  });
}
