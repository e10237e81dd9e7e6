export { createArkitUsdzPackage } from './arkit-package.ts';
export { type AssetUse, extractExternalReferences, modifyAssetPaths } from './asset-paths.ts';
export { computeAllDependencies, type Dependencies, type DependencyOptions } from './dependencies.ts';
export {
  type CoalescedDiagnostics,
  CoalescingDiagnosticDelegate,
  ConditionalAbortDiagnosticDelegate,
  DiagnosticAbortError,
  type DiagnosticFilters,
} from './diagnostic-delegates.ts';
export { flattenLayerStack } from './flatten-layer-stack.ts';
export { flattenStage } from './flatten-stage.ts';
export { type FrameSpec, parseFrameSpec } from './frame-spec.ts';
export {
  type PipelinePlugInfo,
  type RegisteredVariantSet,
  type SelectionExportPolicy,
  VariantSetRegistry,
} from './registered-variant-sets.ts';
export { SparseAttrValueWriter, SparseValueWriter } from './sparse-value-writer.ts';
export { StageCache } from './stage-cache.ts';
export { computeStageStats, type PrimStats, type StageStats } from './stage-stats.ts';
export { type StitchOptions, stitchInfo, stitchLayers } from './stitch.ts';
export { type StitchClipsOptions, type StitchedClips, stitchClips } from './stitch-clips.ts';
export { TimeCodeRange } from './time-code-range.ts';
export { createUsdzPackage, type LocalizedAsset, localizeAsset, type PackageOptions } from './usdz-package.ts';
