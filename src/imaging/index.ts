export type {
  Bounds,
  DrawGroup,
  DrawStyle,
  GroupHighlight,
  GroupPrimvar,
  GroupUpdate,
  PickedInstance,
  PickedPrim,
  PickId,
  Primitive,
  SelectedPrim,
} from './batch/draw-group.ts';
export { listTransferables } from './batch/list-transferables.ts';
export type {
  ImagingDiagnostic,
  ImagingOptions,
  Purpose,
  SceneBatch,
  SceneCamera,
  SceneStatistics,
} from './batch/scene-batch.ts';
export type { LightShadow, LightShaping, LightType, SceneLight } from './batch/scene-light.ts';
export type {
  NodeOutput,
  ParameterValue,
  RenderContext,
  SceneMaterial,
  ShaderNetwork,
  ShaderNode,
  TextureAsset,
} from './batch/scene-material.ts';
export { SceneDelegate } from './scene-delegate.ts';
