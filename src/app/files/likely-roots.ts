import { findRootLayers } from '../../usd/ar/index.ts';

/** Layers name their parts near the top, and a text's arrays can run to gigabytes. */
const MAX_BYTES_READ = 4_000_000;
const MAX_LAYERS_READ = 200;

export const lowerFileName = (path: string) => path.replace(/.*[/\\]/, '').toLowerCase();

function isSchemaPlugin(path: string, files: ReadonlyMap<string, Blob>): boolean {
  return /\/(generatedS|s)chema\.usda$/.test(path) && files.has(path.replace(/[^/]*$/, 'plugInfo.json'));
}

/** The names of the other files that a text layer mentions. A binary layer's are not found. */
async function namesIn(path: string, file: Blob): Promise<string[]> {
  const text = (await file.slice(0, 5).text()) === '#usda' ? await file.slice(0, MAX_BYTES_READ).text() : '';
  const names = [...text.matchAll(/@([^@\n]+)@/g)].map(([, assetPath]) => lowerFileName(assetPath));
  return names.filter((name) => name !== lowerFileName(path));
}

/** The dropped files that could be the root layer: the likeliest by their names, less those that another brings in. */
export async function likelyRoots(files: ReadonlyMap<string, Blob>): Promise<string[]> {
  // A lone file is tried whatever its name, and the reader then says what it is.
  if (files.size === 1) return [...files.keys()];
  const paths = [...files.keys()].filter((path) => !isSchemaPlugin(path, files));
  const candidates = findRootLayers(paths);
  const folderOf = (path = '') => path.slice(0, path.lastIndexOf('/'));
  const neighbours = [...files].filter(
    ([path]) => folderOf(path) === folderOf(candidates[0]) || candidates.includes(path),
  );
  const layers = neighbours.filter(([path]) => /\.usda?$/i.test(path)).slice(0, MAX_LAYERS_READ);
  const named = new Set((await Promise.all(layers.map(([path, file]) => namesIn(path, file)))).flat());
  const isFree = (path: string) => !named.has(lowerFileName(path));
  const choices = [candidates.filter(isFree), findRootLayers(paths.filter(isFree)), candidates];
  return choices.find((roots) => roots.length > 0) ?? [];
}
