import { usdaChunks, writeUsdc } from '../../usd/formats/index.ts';
import { FIELDS, type Layer, LayerOffset } from '../../usd/sdf/index.ts';
import type { Stage } from '../../usd/stage/index.ts';
import { flattenStage } from '../../usd/utils/flatten-stage.ts';
import { snapshotOf } from '../edits/match-layer.ts';
import { fileNameOf, findLayer } from './layers.ts';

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

export async function saveStage(stage: Stage, request: SaveRequest, name: string): Promise<Blob> {
  const layer =
    request.what === 'layer'
      ? findLayer(stage, request.layer)
      : request.what === 'overrides'
        ? overridesOf(stage)
        : flattenStage(stage);
  return new Blob(/\.usdc$/i.test(name) ? [writeUsdc(layer).slice()] : [...usdaChunks(layer)]);
}
