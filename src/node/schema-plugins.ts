import { existsSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { delimiter, dirname, join, resolve, sep } from 'node:path';
import { readLayer } from '../usd/formats/index.ts';
import {
  builtInSchemas,
  createSchemaPlugin,
  parsePlugInfo,
  type SchemaPlugin,
  SchemaRegistry,
} from '../usd/stage/definitions/index.ts';

/** The paths that exist under `folder` and match `parts`, where `*` is any text in a name and `**` any folders. */
function expand(folder: string, [part, ...rest]: string[]): string[] {
  if (!existsSync(folder)) return [];
  if (part === undefined) return [folder];
  if (!part.includes('*')) return expand(join(folder, part), rest);
  const entries = statSync(folder).isDirectory() ? readdirSync(folder, { withFileTypes: true }) : [];
  if (part === '**') {
    const below = entries.filter((entry) => entry.isDirectory()).map(({ name }) => join(folder, name));
    return [...expand(folder, rest), ...below.flatMap((each) => expand(each, [part, ...rest]))];
  }
  const pattern = new RegExp(`^${part.replace(/[^\w*]/g, '\\$&').replace(/\*+/g, '.*')}$`);
  return entries.filter(({ name }) => pattern.test(name)).flatMap(({ name }) => expand(join(folder, name), rest));
}

function findPlugInfos(pattern: string): string[] {
  const [root, ...parts] = pattern.split(sep);
  const files = expand(root + sep, parts).map((path) =>
    statSync(path).isDirectory() ? join(path, 'plugInfo.json') : path,
  );
  return files.filter((file) => existsSync(file)).sort();
}

/** A faulty plugin gets a warning and is left out, so that it cannot stop work on other files. */
function readPlugins(file: string, visited: Set<string>, warn: (message: string) => void): SchemaPlugin[] {
  if (visited.has(file)) return [];
  visited.add(file);
  try {
    const { includes, plugins } = parsePlugInfo(readFileSync(file, 'utf8'), file);
    const own = plugins.map((entry) => {
      const path = entry.generatedSchemaPath && resolve(dirname(file), entry.generatedSchemaPath);
      return createSchemaPlugin(entry, path ? readLayer(readFileSync(path), path) : undefined);
    });
    const included = includes.flatMap((each) => findPlugInfos(resolve(dirname(file), each)));
    return [...own, ...included.flatMap((each) => readPlugins(each, visited, warn))];
  } catch (error) {
    warn(`the plugin ${file} is left out: ${(error as Error).message}`);
    return [];
  }
}

/** OpenUSD's schemas, and those of the plugins that `PXR_PLUGINPATH_NAME` lists. */
export function registryFromEnvironment(warn: (message: string) => void = process.emitWarning): SchemaRegistry {
  const visited = new Set<string>();
  const paths = (process.env.PXR_PLUGINPATH_NAME ?? '').split(delimiter).filter(Boolean);
  const plugins = paths
    .flatMap((path) => findPlugInfos(resolve(path)))
    .flatMap((file) => readPlugins(file, visited, warn));
  if (plugins.length === 0) return builtInSchemas();
  if (!/^(1|true|yes|on)$/i.test(process.env.USD_DISABLE_AUTO_APPLY_API_SCHEMAS ?? ''))
    return new SchemaRegistry(plugins);
  return new SchemaRegistry(plugins.map(withoutAutoApply));
}

function withoutAutoApply(plugin: SchemaPlugin): SchemaPlugin {
  return { ...plugin, autoApply: new Map(), schemas: plugin.schemas.map((schema) => ({ ...schema, autoApplyTo: [] })) };
}
