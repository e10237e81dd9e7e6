// Generated from the schema table by `npx vitest run src/usd/schema/classes --update`.
import type { Relationship } from '../../stage/index.ts';
import { type TypedAttribute, UsdAPISchemaBase, UsdTyped } from './base.ts';

export class UsdLodHeuristic extends UsdTyped {
  static override readonly identifier: string = 'LODHeuristic';
  get lodDomainAttr(): TypedAttribute<string> { return this.attribute('lod:domain'); }
}

export class UsdLodDistanceHeuristic extends UsdLodHeuristic {
  static override readonly identifier: string = 'LODDistanceHeuristic';
  get blendThresholdsAttr(): TypedAttribute<Float32Array> { return this.attribute('blendThresholds'); }
  get boundingVolumeRel(): Relationship { return this.relationship('boundingVolume'); }
  get centerAttr(): TypedAttribute<readonly number[]> { return this.attribute('center'); }
  get thresholdsAttr(): TypedAttribute<Float32Array> { return this.attribute('thresholds'); }
}

export class UsdLodOverrideAPI extends UsdAPISchemaBase {
  static override readonly identifier: string = 'LODOverrideAPI';
  get lodOverrideIndexAttr(): TypedAttribute<number> { return this.attribute('lod:override:index'); }
  get lodOverrideModeAttr(): TypedAttribute<'inherited' | 'noOverride' | 'indexedLOD' | 'noLOD' | 'allLOD'> { return this.attribute('lod:override:mode'); }
}

export class UsdLodRootAPI extends UsdAPISchemaBase {
  static override readonly identifier: string = 'LODRootAPI';
  get lodDefaultIndexAttr(): TypedAttribute<number> { return this.attribute('lod:default:index'); }
  get lodHeuristicsRel(): Relationship { return this.relationship('lod:heuristics'); }
}

export class UsdLodScreenSizeHeuristic extends UsdLodHeuristic {
  static override readonly identifier: string = 'LODScreenSizeHeuristic';
  get blendThresholdsAttr(): TypedAttribute<Float32Array> { return this.attribute('blendThresholds'); }
  get boundingVolumeRel(): Relationship { return this.relationship('boundingVolume'); }
  get extentAttr(): TypedAttribute<Float32Array> { return this.attribute('extent'); }
  get projectionMethodAttr(): TypedAttribute<'projectedExtent' | 'projectedSphere'> { return this.attribute('projectionMethod'); }
  get thresholdsAttr(): TypedAttribute<Float32Array> { return this.attribute('thresholds'); }
}
