import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { readText } from '../../node/disk-files.ts';
import { generatePlugin } from '../../usd/schema/codegen/generate-plugin.ts';
import { isBuiltInSource } from '../../usd/schema/codegen/schema-class.ts';
import { type Layer, LayerError } from '../../usd/sdf/index.ts';
import { parseCommentedJson } from '../../usd/stage/definitions/index.ts';
import type { Reader } from '../shared/reader.ts';

/** The layer and its sublayers, strongest first. OpenUSD's own sources need not be there. */
async function withSublayers(root: Layer, reader: Reader): Promise<Layer[]> {
  const resolver = reader.createResolver();
  const layers = new Map<string, Layer>();
  const add = async (layer: Layer) => {
    layers.set(layer.identifier, layer);
    for (const assetPath of layer.getField('subLayers') ?? []) {
      const identifier = resolver.identify(assetPath, layer.identifier);
      if (isBuiltInSource(assetPath) || layers.has(identifier)) continue;
      if (!(await resolver.exists(identifier)))
        throw new LayerError(layer.identifier, `Its sublayer @${assetPath}@ was not found.`);
      await add(await reader.openLayer(identifier));
    }
  };
  await add(root);
  return [...layers.values()];
}

/** The files that belong in `folder` for the plugin that `schema` defines. */
export async function pluginFiles(
  schema: Layer,
  folder: string,
  { reader, namespace: namespaces }: { reader: Reader; namespace?: readonly string[] },
): Promise<Map<string, string>> {
  const plugInfo = join(folder, 'plugInfo.json');
  const userDoc = join(dirname(schema.identifier), 'userDoc', 'schemaUserDoc.usda');
  return generatePlugin(await withSublayers(schema, reader), {
    plugInfo: existsSync(plugInfo) ? parseCommentedJson(readText(plugInfo), plugInfo) : undefined,
    userDoc: existsSync(userDoc) ? await reader.openLayer(userDoc) : undefined,
    namespaces,
  });
}
