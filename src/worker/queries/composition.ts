import type { LayerStack, PrimIndexNode } from '../../usd/pcp/index.ts';
import type { Prim, Stage } from '../../usd/stage/index.ts';
import { type LayerLabel, labelLayer } from '../layers/layer-names.ts';
import { offsetText } from './metadata.ts';

/** One layer, in a sublayer tree or under a node of a prim index. */
export interface LayerRow {
  layer: LayerLabel;
  depth: number;
  offset: string;
  /** Says how its time codes are rescaled, if they are. */
  rate?: string;
  isMuted?: boolean;
  arc?: string;
  path?: string;
  hasSpec?: boolean;
}

function sublayerRows(stage: Stage, { entries }: LayerStack): LayerRow[] {
  return entries.map(({ layer, offset, depth }) => {
    const rate = layer.timeCodesPerSecond;
    const isRescaled = rate !== stage.timeCodesPerSecond && layer !== stage.sessionLayer;
    return {
      layer: labelLayer(stage, layer),
      depth,
      offset: offsetText(offset),
      rate: isRescaled ? `${rate} time codes a second, scaled to the stage's ${stage.timeCodesPerSecond}` : undefined,
    };
  });
}

/** The stage's sublayer tree, and then every muted layer. */
export function rootLayerRows(stage: Stage): LayerRow[] {
  const muted = [...stage.mutedLayers].map((identifier) => ({
    layer: labelLayer(stage, { identifier }),
    depth: 0,
    offset: '',
    isMuted: true,
  }));
  const layerStack = stage.pseudoRoot.primIndex?.rootNode.layerStack;
  return [...(layerStack ? sublayerRows(stage, layerStack) : []), ...muted];
}

function nodeRows(stage: Stage, node: PrimIndexNode, depth: number): LayerRow[] {
  const { layerStack, path, arcType, contributesSpecs } = node;
  const rows = sublayerRows(stage, layerStack).map((row, index) => {
    const { layer } = layerStack.entries[index];
    return {
      ...row,
      depth: depth + row.depth,
      arc: row.depth > 0 ? 'sublayer' : arcType,
      offset: offsetText(node.mapToRoot.offset.compose(layerStack.entries[index].offset)),
      path: String(path),
      hasSpec: contributesSpecs && layer.getPrimAtPath(path) !== undefined,
    };
  });
  return [...rows, ...node.children.flatMap((child) => nodeRows(stage, child, depth + 1))];
}

/** The prim index as a tree, with each node's sublayers nested under it. */
export function compositionRows(prim: Prim): LayerRow[] {
  return prim.primIndex ? nodeRows(prim.stage, prim.primIndex.rootNode, 0) : [];
}
