import { LayerError } from '../../sdf/index.ts';

export type JsonObject = Record<string, unknown>;

/** What a `plugInfo.json` file holds. Paths are relative to its folder. */
export interface PlugInfo {
  /** Further files, or folders that hold a `plugInfo.json`. They may have `*` and `**`. */
  includes: string[];
  plugins: PluginEntry[];
}

export interface PluginEntry {
  name: string;
  info: JsonObject;
  /** Where its schemas are defined. `undefined` if it declares none. */
  generatedSchemaPath: string | undefined;
}

export function asObject(json: unknown): JsonObject {
  return typeof json === 'object' && json !== null && !Array.isArray(json) ? (json as JsonObject) : {};
}

export function asStrings(json: unknown): string[] {
  return Array.isArray(json) ? json.filter((each) => typeof each === 'string') : [];
}

/** JSON in which lines that start with `#` are comments. Throws a `LayerError`. */
export function parseCommentedJson(text: string, identifier: string): JsonObject {
  try {
    return asObject(JSON.parse(text.replace(/^[ \t]*#.*$/gm, '')));
  } catch (error) {
    throw new LayerError(identifier, `It is not valid JSON: ${(error as Error).message}.`);
  }
}

/** A folder of a plugin. One that a build system was meant to fill in, as `@PLUG_INFO_ROOT@`, counts as `.`. */
function folder(json: unknown): string {
  return typeof json === 'string' && json !== '' && !/^@.*@$/.test(json) ? json : '.';
}

function pluginEntry(plugin: JsonObject): PluginEntry {
  const info = asObject(plugin.Info);
  const hasSchemas = Object.values(asObject(info.Types)).some((type) => 'schemaKind' in asObject(type));
  const resources = folder(plugin.ResourcePath);
  const path = `${resources.startsWith('/') ? '' : `${folder(plugin.Root)}/`}${resources}/generatedSchema.usda`;
  return { name: String(plugin.Name ?? ''), info, generatedSchemaPath: hasSchemas ? path : undefined };
}

export function parsePlugInfo(text: string, identifier: string): PlugInfo {
  const json = parseCommentedJson(text, identifier);
  const plugins = Array.isArray(json.Plugins) ? json.Plugins : 'Info' in json ? [json] : [];
  return { includes: asStrings(json.Includes), plugins: plugins.map((each) => pluginEntry(asObject(each))) };
}
