import { splitPackagePath } from '../../usd/ar/index.ts';
import { usdaChunks, writeUsdc } from '../../usd/formats/index.ts';
import { FIELDS, type Layer, LayerOffset } from '../../usd/sdf/index.ts';
import type { Stage } from '../../usd/stage/index.ts';
import { modifyAssetPaths } from '../../usd/utils/asset-paths.ts';
import { flattenStage } from '../../usd/utils/flatten-stage.ts';
import { createUsdzPackage } from '../../usd/utils/usdz-package.ts';
import { snapshotOf } from '../edits/match-layer.ts';
import { decodeName, fileNameOf, findLayer } from './layers.ts';

export type SaveRequest = { what: 'overrides' | 'flattened' | 'package' } | { what: 'layer'; layer: string };

/** The session layer over the root layer, with the root's metadata, so that it opens as a stage of its own. */
function overridesOf({ sessionLayer, rootLayer }: Stage): Layer {
  const layer = snapshotOf(sessionLayer);
  for (const name of rootLayer.pseudoRoot.listFields()) {
    if ((FIELDS.get(name)?.isMetadata ?? true) && layer.getField(name) === undefined)
      layer.setField(name, rootLayer.getField(name));
  }
  layer.subLayers = [
    ...layer.subLayers,
    { assetPath: `./${fileNameOf(rootLayer.identifier)}`, layerOffset: LayerOffset.identity },
  ];
  return layer;
}

async function flattened(stage: Stage): Promise<Layer> {
  await stage.prefetch();
  // The comment would name the root's URL, which may hold an access token.
  return flattenStage(stage, { sourceComment: false });
}

/** Flattening makes asset paths absolute, which here means URLs or places in a dropped folder. */
function relativeToRoot(layer: Layer, { rootLayer }: Stage): Layer {
  const isUrl = /^https?:/.test(rootLayer.identifier);
  const folder = splitPackagePath(rootLayer.identifier)[0].split('?')[0].split('/').slice(0, -1);
  modifyAssetPaths(layer, (assetPath) => {
    const names = assetPath.split('/');
    const differing = folder.findIndex((name, index) => name !== names[index]);
    const shared = differing < 0 ? folder.length : differing;
    if (shared < (isUrl ? 3 : 1)) return assetPath;
    const rest = names.slice(shared).map((name) => (isUrl ? decodeName(name) : name));
    return ('../'.repeat(folder.length - shared) || './') + rest.join('/');
  });
  return layer;
}

export interface SavedFile {
  content: Blob;
  /** The names of the files that a package lacks, because they were not found. */
  missing?: string[];
}

async function packageOf(stage: Stage, name: string): Promise<SavedFile> {
  const options = { resolver: stage.resolver, firstLayerName: name.replace(/z$/, 'c') };
  const { bytes, unresolved } = await createUsdzPackage(await flattened(stage), options);
  return { content: new Blob([bytes.slice()]), missing: unresolved.map(fileNameOf) };
}

async function layerFor(stage: Stage, request: SaveRequest): Promise<Layer> {
  if (request.what === 'layer') return findLayer(stage, request.layer);
  return request.what === 'overrides' ? overridesOf(stage) : relativeToRoot(await flattened(stage), stage);
}

export async function saveStage(stage: Stage, request: SaveRequest, name: string): Promise<SavedFile> {
  if (request.what === 'package') return packageOf(stage, name);
  const layer = await layerFor(stage, request);
  const isBinary = /\.usdc$/i.test(name) || (/\.usd$/i.test(name) && layer.format === 'usdc');
  return { content: new Blob(isBinary ? [writeUsdc(layer).slice()] : [...usdaChunks(layer)]) };
}
