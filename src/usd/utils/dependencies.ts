import { extensionOf, folderOf, isLayerName, type Resolver } from '../ar/index.ts';
import { openLayer } from '../formats/index.ts';
import { evaluateStringExpression, isExpression } from '../pcp/index.ts';
import { type Dictionary, type Layer, mergeDictionaries } from '../sdf/index.ts';
import { expandTemplate, findTemplateFault } from '../stage/clips/clip-template.ts';
import { type AssetUse, listAssetPaths } from './asset-paths.ts';

/** Where and how to look for the files that a layer names. */
export interface DependencyOptions {
  resolver: Resolver;
  /** The names in a folder. With it, a clip template takes every file that matches, and not only the frames of its range. */
  listFolder?(folder: string): Iterable<string>;
  signal?: AbortSignal;
}

/** Everything that a layer needs, directly or not. */
export interface Dependencies {
  /** The root, and then the others by identifier. */
  layers: Layer[];
  /** The identifiers of the other files, sorted. */
  assets: string[];
  /** The identifiers of files that are missing, and of layers that cannot be read, sorted. */
  unresolved: string[];
}

/** One asset path of a layer, and the files that it stands for. */
export interface Dependency {
  authoredPath: string;
  /** With any variable expression evaluated. */
  assetPath: string;
  /** Of the file, or for UDIM tiles and clip templates, of the pattern. */
  identifier: string;
  /** The identifiers of the files that exist. */
  files: string[];
}

const UDIM = '<UDIM>';

/** Finds every file that a layer could bring in: through all variants and payloads, with clips and UDIM tiles. */
export async function computeAllDependencies(root: Layer | string, options: DependencyOptions): Promise<Dependencies> {
  const rootLayer = await openRoot(root, options);
  const found: Dependencies = { layers: [], assets: [], unresolved: [] };
  const seen = new Set([rootLayer.identifier]);
  const isNew = (identifier: string) => seen.size < seen.add(identifier).size;
  const visit = async (layer: Layer, inherited?: Dictionary) => {
    const variables = getVariables(layer, inherited);
    const dependencies = await findDependencies(layer, variables, options);
    for (const { identifier, files } of dependencies)
      if (files.length === 0 && isNew(identifier)) found.unresolved.push(identifier);
    await Promise.all(
      dependencies
        .flatMap(({ files }) => files)
        .filter(isNew)
        .map((identifier) => follow(identifier, variables)),
    );
  };
  const follow = async (identifier: string, variables: Dictionary) => {
    const layer = await tryOpenLayer(identifier, options);
    if (layer) found.layers.push(layer);
    else (isLayer(identifier) ? found.unresolved : found.assets).push(identifier);
    if (layer) await visit(layer, variables);
  };
  await visit(rootLayer);
  const layers = found.layers.sort((a, b) => (a.identifier < b.identifier ? -1 : 1));
  return { layers: [rootLayer, ...layers], assets: found.assets.sort(), unresolved: found.unresolved.sort() };
}

/** What one layer names, in the order in which it is met and without repeats. */
export function findDependencies(
  layer: Layer,
  variables: Dictionary,
  options: DependencyOptions,
): Promise<Dependency[]> {
  const { resolver, signal } = options;
  const uses = new Map(
    listAssetPaths(layer)
      .filter(({ isNeeded }) => isNeeded)
      .map((use) => [use.assetPath, use]),
  );
  const find = async (authoredPath: string, use: AssetUse): Promise<Dependency[]> => {
    const assetPath = isExpression(authoredPath)
      ? evaluateStringExpression(authoredPath, variables).value
      : authoredPath;
    if (!assetPath) return [];
    const identify = (path: string) => resolver.identify(path, layer.identifier);
    const candidates = listCandidates(assetPath, use, identify, options).map(identify);
    const exists = await Promise.all(
      candidates.map((candidate) => resolver.exists(candidate, { signal }).catch(() => false)),
    );
    signal?.throwIfAborted();
    return [
      { authoredPath, assetPath, identifier: identify(assetPath), files: candidates.filter((_, i) => exists[i]) },
    ];
  };
  return Promise.all([...uses].map(([authoredPath, use]) => find(authoredPath, use))).then((found) => found.flat());
}

/** The expression variables in force in a layer. Those of the layers that bring it in win. */
export function getVariables(layer: Layer, inherited: Dictionary = new Map()): Dictionary {
  return mergeDictionaries(inherited, layer.getField('expressionVariables') ?? new Map());
}

export async function openRoot(root: Layer | string, { resolver, signal }: DependencyOptions): Promise<Layer> {
  return typeof root === 'string' ? openLayer(resolver.identify(root), resolver, { signal }) : root;
}

/** Nothing if the file is no layer, or cannot be read as one. */
export async function tryOpenLayer(
  identifier: string,
  { resolver, signal }: DependencyOptions,
): Promise<Layer | undefined> {
  if (!isLayer(identifier) && extensionOf(identifier) !== 'mtlx') return undefined;
  const layer = await openLayer(identifier, resolver, { signal }).catch(() => undefined);
  signal?.throwIfAborted();
  return layer;
}

/** Whether a file is named as a USD layer or package is. It may lie in a package. */
export function isLayer(identifier: string): boolean {
  return isLayerName(`.${extensionOf(identifier)}`);
}

function listCandidates(
  assetPath: string,
  { clipSet }: AssetUse,
  identify: (path: string) => string,
  { listFolder }: DependencyOptions,
): string[] {
  if (assetPath.includes(UDIM)) return Array.from({ length: 100 }, (_, i) => assetPath.replace(UDIM, String(1001 + i)));
  if (!clipSet) return [assetPath];
  const folder = folderOf(assetPath);
  const parts = assetPath
    .slice(folder.length)
    .split(/#+/)
    .map((part) => part.replace(/\W/g, '\\$&'));
  const pattern = new RegExp(`^${parts.join('-?\\d+')}$`);
  const names = [...(listFolder?.(folderOf(identify(assetPath))) ?? [])].filter((name) => pattern.test(name));
  if (names.length > 0) return names.sort().map((name) => folder + name);
  const [start, end, stride] = ['templateStartTime', 'templateEndTime', 'templateStride'].map((key) =>
    Number(clipSet.get(key)?.value),
  );
  const template = { assetPath, start, end, stride, activeOffset: undefined };
  return findTemplateFault(template) ? [] : [...expandTemplate(template, () => true).assetPaths];
}
