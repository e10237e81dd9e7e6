// Generated from the schema table by `npx vitest run src/usd/schema/classes --update`.
import { type AfterPrim, type TypedAttribute, UsdAPISchemaBase, UsdTyped } from './base.ts';
import type { Relationship } from '../../stage/index.ts';
import { UsdGeomBoundable } from './usd-geom.generated.ts';
import { findSkelRoot, getInheritedAnimationSource, getInheritedSkeleton } from '../index.ts';

export class UsdSkelAnimation extends UsdTyped {
  static override readonly identifier: string = 'SkelAnimation';
  get blendShapesAttr(): TypedAttribute<readonly string[]> { return this.attribute('blendShapes'); }
  get blendShapeWeightsAttr(): TypedAttribute<Float32Array> { return this.attribute('blendShapeWeights'); }
  get jointsAttr(): TypedAttribute<readonly string[]> { return this.attribute('joints'); }
  get rotationsAttr(): TypedAttribute<Float32Array> { return this.attribute('rotations'); }
  get scalesAttr(): TypedAttribute<Float32Array> { return this.attribute('scales'); }
  get translationsAttr(): TypedAttribute<Float32Array> { return this.attribute('translations'); }
}

export class UsdSkelBindingAPI extends UsdAPISchemaBase {
  static override readonly identifier: string = 'SkelBindingAPI';
  get geomBindTransformAttr(): TypedAttribute<readonly number[]> { return this.attribute('primvars:skel:geomBindTransform'); }
  get jointIndicesAttr(): TypedAttribute<Int32Array> { return this.attribute('primvars:skel:jointIndices'); }
  get jointWeightsAttr(): TypedAttribute<Float32Array> { return this.attribute('primvars:skel:jointWeights'); }
  get skinningMethodAttr(): TypedAttribute<'classicLinear' | 'dualQuaternion'> { return this.attribute('primvars:skel:skinningMethod'); }
  get animationSourceRel(): Relationship { return this.relationship('skel:animationSource'); }
  get blendShapesAttr(): TypedAttribute<readonly string[]> { return this.attribute('skel:blendShapes'); }
  get blendShapeTargetsRel(): Relationship { return this.relationship('skel:blendShapeTargets'); }
  get jointsAttr(): TypedAttribute<readonly string[]> { return this.attribute('skel:joints'); }
  get skeletonRel(): Relationship { return this.relationship('skel:skeleton'); }
  getInheritedSkeleton(...args: AfterPrim<typeof getInheritedSkeleton>) { return getInheritedSkeleton(this.prim, ...args); }
  getInheritedAnimationSource(...args: AfterPrim<typeof getInheritedAnimationSource>) { return getInheritedAnimationSource(this.prim, ...args); }
  findSkelRoot(...args: AfterPrim<typeof findSkelRoot>) { return findSkelRoot(this.prim, ...args); }
}

export class UsdSkelBlendShape extends UsdTyped {
  static override readonly identifier: string = 'BlendShape';
  get normalOffsetsAttr(): TypedAttribute<Float32Array> { return this.attribute('normalOffsets'); }
  get offsetsAttr(): TypedAttribute<Float32Array> { return this.attribute('offsets'); }
  get pointIndicesAttr(): TypedAttribute<Int32Array> { return this.attribute('pointIndices'); }
}

export class UsdSkelRoot extends UsdGeomBoundable {
  static override readonly identifier: string = 'SkelRoot';
}

export class UsdSkelSkeleton extends UsdGeomBoundable {
  static override readonly identifier: string = 'Skeleton';
  get bindTransformsAttr(): TypedAttribute<Float64Array> { return this.attribute('bindTransforms'); }
  get jointNamesAttr(): TypedAttribute<readonly string[]> { return this.attribute('jointNames'); }
  get jointsAttr(): TypedAttribute<readonly string[]> { return this.attribute('joints'); }
  get restTransformsAttr(): TypedAttribute<Float64Array> { return this.attribute('restTransforms'); }
}
