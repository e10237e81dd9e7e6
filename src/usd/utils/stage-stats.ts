import type { Dictionary } from '../sdf/index.ts';
import type { Prim, Stage } from '../stage/index.ts';

/** Counts for one part of a stage. */
export interface PrimStats {
  primCounts: {
    totalPrimCount: number;
    activePrimCount: number;
    inactivePrimCount: number;
    pureOverCount: number;
    instanceCount: number;
  };
  /** By type name, or `untyped`. */
  primCountsByType: Map<string, number>;
}

/** The size of a stage, under the keys of OpenUSD's `ComputeUsdStageStats`. */
export interface StageStats {
  /** Without the session layer. */
  usedLayerCount: number;
  totalPrimCount: number;
  /** Components only. */
  modelCount: number;
  instancedModelCount: number;
  /** The different names in the components' `assetInfo`. */
  assetCount: number;
  prototypeCount: number;
  totalInstanceCount: number;
  /** The prims outside prototypes. */
  primary: PrimStats;
  prototypes?: PrimStats;
}

/** Counts the prims, models, instances and layers of a stage. */
export function computeStageStats(stage: Stage): StageStats {
  const prototypes = stage.getPrototypes();
  const primaryPrims = [...stage.traverse({ all: true })];
  const prototypePrims = prototypes.flatMap((prototype) => [...prototype.traverse()]);
  const prims = primaryPrims.concat(prototypePrims);
  const models = prims.filter((prim) => prim.isComponent);
  const assetNames = models.map((model) => model.getMetadata<Dictionary>('assetInfo')?.get('name')?.value);
  return {
    usedLayerCount: stage.getUsedLayers().filter((layer) => layer !== stage.sessionLayer).length,
    totalPrimCount: prims.length,
    modelCount: models.length,
    instancedModelCount: countInstances(models),
    assetCount: new Set(assetNames.filter((name) => typeof name === 'string')).size,
    prototypeCount: prototypes.length,
    totalInstanceCount: countInstances(prims),
    primary: countPrims(primaryPrims),
    ...(prototypes.length > 0 && { prototypes: countPrims(prototypePrims) }),
  };
}

function countInstances(prims: Prim[]): number {
  return prims.filter((prim) => prim.isInstance).length;
}

function countPrims(prims: Prim[]): PrimStats {
  const primCountsByType = new Map<string, number>();
  for (const type of prims.map((prim) => prim.typeName || 'untyped'))
    primCountsByType.set(type, (primCountsByType.get(type) ?? 0) + 1);
  const activePrimCount = prims.filter((prim) => prim.isActive).length;
  const primCounts = {
    totalPrimCount: prims.length,
    activePrimCount,
    inactivePrimCount: prims.length - activePrimCount,
    pureOverCount: prims.filter((prim) => prim.specifier === 'over').length,
    instanceCount: countInstances(prims),
  };
  return { primCounts, primCountsByType };
}
