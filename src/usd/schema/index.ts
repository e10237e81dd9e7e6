export {
  BBoxCache,
  type BBoxOptions,
  computeExtent,
  computeExtentFromGeometry,
  computeExtentsHint,
  computeLocalBound,
  computeUntransformedBound,
  computeWorldBound,
} from './bounds/bbox-cache.ts';
export { CollectionQuery, findCollection, getCollectionNames } from './collections/collection-query.ts';
export { computeCamera, computeLinearExposureScale, setFromCamera } from './geom/camera.ts';
export { appliesDrawMode, computeDrawMode } from './geom/draw-mode.ts';
export {
  computeEffectiveVisibility,
  computeProxyPrim,
  computePurpose,
  computeVisibility,
  getAuthoredPurpose,
  getVisibilityAttribute,
  makeInvisible,
  makeVisible,
  PURPOSES,
  type Purpose,
} from './geom/imageable.ts';
export { computePointsAtTime } from './geom/motion.ts';
export {
  computeInstanceMask,
  computeInstanceTransforms,
  getInstancePrototypes,
  type InstanceOptions,
  type InstancePlacements,
  type Instances,
  sampleInstances,
} from './geom/point-instancer.ts';
export {
  createPrimvar,
  findPrimvarsWithInheritance,
  getAuthoredPrimvars,
  getPrimvar,
  getPrimvars,
  type Interpolation,
  inheritPrimvars,
  Primvar,
  type PrimvarMap,
} from './geom/primvars.ts';
export { getSubsetFamilyType, getSubsets, type SubsetFilter } from './geom/subsets.ts';
export {
  addXformOp,
  getOrderedXformOps,
  getResetXformStack,
  makeMatrixXform,
  setResetXformStack,
  setXformOpOrder,
  type XformOpOptions,
} from './geom/xform-authoring.ts';
export {
  computeLocalToWorldTransform,
  computeLocalTransform,
  computeParentToWorldTransform,
  XformCache,
} from './geom/xform-cache.ts';
export { getXformVectors, type RotationOrder, setXformVectors, type XformVectors } from './geom/xform-common.ts';
export { XformOp, type XformOpPrecision, type XformOpType } from './geom/xform-op.ts';
export { XformQuery } from './geom/xform-query.ts';
export { blackbodyTemperatureAsRgb } from './lux/blackbody.ts';
export {
  computeLightList,
  getFilterLink,
  getLightLink,
  getShadowLink,
  invalidateLightList,
  isLight,
  storeLightList,
} from './lux/lights.ts';
export { getDefaultThumbnail, setDefaultThumbnail } from './media/asset-previews.ts';
export { asFloats, asInts } from './reading/read-attribute.ts';
export {
  computeRenderSpec,
  computeRenderView,
  getStageRenderSettings,
  type RenderProductSpec,
  type RenderSpec,
  type RenderVarSpec,
  type RenderView,
} from './render/render-spec.ts';
export { getRiShader, setRiShader } from './ri/material.ts';
export {
  createRiAttribute,
  getCoordinateSystem,
  getModelCoordinateSystems,
  getRiAttribute,
  getRiAttributeName,
  getRiAttributeNamespace,
  getRiAttributes,
  isRiAttribute,
  makeRiAttributePropertyName,
  setCoordinateSystem,
} from './ri/statements.ts';
export {
  computeInterfaceInputConsumers,
  computeTerminalSource,
  createInput,
  createOutput,
  getConnectedSources,
  getInput,
  getInputs,
  getOutput,
  getOutputs,
  getShaderId,
  getValueProducingAttributes,
  type Terminal,
} from './shade/connections.ts';
export {
  type BindOptions,
  bindMaterial,
  computeBoundMaterial,
  type MaterialBinding,
  MaterialBindings,
  unbindAllMaterials,
} from './shade/material-binding.ts';
export { findSkelRoot, getInheritedAnimationSource, getInheritedSkeleton } from './skel/bindings.ts';
export { BlendShapeQuery } from './skel/blend-shapes.ts';
export { OrderMapper } from './skel/joint-order.ts';
export { SkelCache } from './skel/skel-cache.ts';
export { SkeletonQuery } from './skel/skeleton-query.ts';
export { type Influences, type Skin, type SkinningMethod, skinNormals, skinPoints } from './skel/skinning.ts';
export { SkinningQuery } from './skel/skinning-query.ts';
