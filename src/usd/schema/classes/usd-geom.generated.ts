// Generated from the schema table by `npx vitest run src/usd/schema/classes --update`.
import { type AfterPrim, type TypedAttribute, UsdAPISchemaBase, UsdTyped } from './base.ts';
import type { AssetPath } from '../../sdf/index.ts';
import type { Relationship } from '../../stage/index.ts';
import { addXformOp, computeCamera, computeDrawMode, computeEffectiveVisibility, computeExtent, computeExtentFromGeometry, computeExtentsHint, computeInstanceMask, computeInstanceTransforms, computeLinearExposureScale, computeLocalBound, computeLocalToWorldTransform, computeLocalTransform, computeParentToWorldTransform, computePointsAtTime, computeProxyPrim, computePurpose, computeUntransformedBound, computeVisibility, computeWorldBound, createPrimvar, findPrimvarsWithInheritance, getAuthoredPrimvars, getInstancePrototypes, getOrderedXformOps, getPrimvar, getPrimvars, getResetXformStack, getSubsetFamilyType, getSubsets, getXformVectors, makeInvisible, makeMatrixXform, makeVisible, setFromCamera, setResetXformStack, setXformOpOrder, setXformVectors } from '../index.ts';

export class UsdGeomBackPlateAPI extends UsdAPISchemaBase {
  static override readonly identifier: string = 'BackPlateAPI';
  get alphaImageAttr(): TypedAttribute<AssetPath> { return this.attribute('backPlate:__INSTANCE_NAME__:alpha:image'); }
  get depthCameraSpaceOffsetAttr(): TypedAttribute<number> { return this.attribute('backPlate:__INSTANCE_NAME__:depth:cameraSpaceOffset'); }
  get depthImageAttr(): TypedAttribute<AssetPath> { return this.attribute('backPlate:__INSTANCE_NAME__:depth:image'); }
  get depthMinOffsetAttr(): TypedAttribute<number> { return this.attribute('backPlate:__INSTANCE_NAME__:depth:minOffset'); }
  get depthNormalizingFactorAttr(): TypedAttribute<number> { return this.attribute('backPlate:__INSTANCE_NAME__:depth:normalizingFactor'); }
  get imageAttr(): TypedAttribute<AssetPath> { return this.attribute('backPlate:__INSTANCE_NAME__:image'); }
  get lumaOffsetAttr(): TypedAttribute<readonly number[]> { return this.attribute('backPlate:__INSTANCE_NAME__:luma:offset'); }
  get lumaPowerAttr(): TypedAttribute<readonly number[]> { return this.attribute('backPlate:__INSTANCE_NAME__:luma:power'); }
  get lumaSlopeAttr(): TypedAttribute<readonly number[]> { return this.attribute('backPlate:__INSTANCE_NAME__:luma:slope'); }
  get plateVisibilityAttr(): TypedAttribute<'all' | 'solo' | 'mute'> { return this.attribute('backPlate:__INSTANCE_NAME__:plateVisibility'); }
  get rotateXYZTweakAttr(): TypedAttribute<readonly number[]> { return this.attribute('backPlate:__INSTANCE_NAME__:rotateXYZ:tweak'); }
  get scaleTweakAttr(): TypedAttribute<readonly number[]> { return this.attribute('backPlate:__INSTANCE_NAME__:scale:tweak'); }
  get translateTweakAttr(): TypedAttribute<readonly number[]> { return this.attribute('backPlate:__INSTANCE_NAME__:translate:tweak'); }
}

export class UsdGeomImageable extends UsdTyped {
  static override readonly identifier: string = 'Imageable';
  get proxyPrimRel(): Relationship { return this.relationship('proxyPrim'); }
  get purposeAttr(): TypedAttribute<'default' | 'render' | 'proxy' | 'guide'> { return this.attribute('purpose'); }
  get visibilityAttr(): TypedAttribute<'inherited' | 'invisible'> { return this.attribute('visibility'); }
  computeVisibility(...args: AfterPrim<typeof computeVisibility>) { return computeVisibility(this.prim, ...args); }
  computeEffectiveVisibility(...args: AfterPrim<typeof computeEffectiveVisibility>) { return computeEffectiveVisibility(this.prim, ...args); }
  computePurpose(...args: AfterPrim<typeof computePurpose>) { return computePurpose(this.prim, ...args); }
  computeProxyPrim(...args: AfterPrim<typeof computeProxyPrim>) { return computeProxyPrim(this.prim, ...args); }
  makeVisible(...args: AfterPrim<typeof makeVisible>) { return makeVisible(this.prim, ...args); }
  makeInvisible(...args: AfterPrim<typeof makeInvisible>) { return makeInvisible(this.prim, ...args); }
  computeLocalToWorldTransform(...args: AfterPrim<typeof computeLocalToWorldTransform>) { return computeLocalToWorldTransform(this.prim, ...args); }
  computeParentToWorldTransform(...args: AfterPrim<typeof computeParentToWorldTransform>) { return computeParentToWorldTransform(this.prim, ...args); }
  computeWorldBound(...args: AfterPrim<typeof computeWorldBound>) { return computeWorldBound(this.prim, ...args); }
  computeLocalBound(...args: AfterPrim<typeof computeLocalBound>) { return computeLocalBound(this.prim, ...args); }
  computeUntransformedBound(...args: AfterPrim<typeof computeUntransformedBound>) { return computeUntransformedBound(this.prim, ...args); }
  getSubsets(...args: AfterPrim<typeof getSubsets>) { return getSubsets(this.prim, ...args); }
  getSubsetFamilyType(...args: AfterPrim<typeof getSubsetFamilyType>) { return getSubsetFamilyType(this.prim, ...args); }
}

export class UsdGeomXformable extends UsdGeomImageable {
  static override readonly identifier: string = 'Xformable';
  get xformOpOrderAttr(): TypedAttribute<readonly string[]> { return this.attribute('xformOpOrder'); }
  addXformOp(...args: AfterPrim<typeof addXformOp>) { return addXformOp(this.prim, ...args); }
  getOrderedXformOps(...args: AfterPrim<typeof getOrderedXformOps>) { return getOrderedXformOps(this.prim, ...args); }
  setXformOpOrder(...args: AfterPrim<typeof setXformOpOrder>) { return setXformOpOrder(this.prim, ...args); }
  getResetXformStack(...args: AfterPrim<typeof getResetXformStack>) { return getResetXformStack(this.prim, ...args); }
  setResetXformStack(...args: AfterPrim<typeof setResetXformStack>) { return setResetXformStack(this.prim, ...args); }
  makeMatrixXform(...args: AfterPrim<typeof makeMatrixXform>) { return makeMatrixXform(this.prim, ...args); }
  computeLocalTransform(...args: AfterPrim<typeof computeLocalTransform>) { return computeLocalTransform(this.prim, ...args); }
}

export class UsdGeomBoundable extends UsdGeomXformable {
  static override readonly identifier: string = 'Boundable';
  get extentAttr(): TypedAttribute<Float32Array> { return this.attribute('extent'); }
  computeExtent(...args: AfterPrim<typeof computeExtent>) { return computeExtent(this.prim, ...args); }
  computeExtentFromGeometry(...args: AfterPrim<typeof computeExtentFromGeometry>) { return computeExtentFromGeometry(this.prim, ...args); }
}

export class UsdGeomGprim extends UsdGeomBoundable {
  static override readonly identifier: string = 'Gprim';
  get doubleSidedAttr(): TypedAttribute<boolean> { return this.attribute('doubleSided'); }
  get orientationAttr(): TypedAttribute<'rightHanded' | 'leftHanded'> { return this.attribute('orientation'); }
  get displayColorAttr(): TypedAttribute<Float32Array> { return this.attribute('primvars:displayColor'); }
  get displayOpacityAttr(): TypedAttribute<Float32Array> { return this.attribute('primvars:displayOpacity'); }
}

export class UsdGeomPointBased extends UsdGeomGprim {
  static override readonly identifier: string = 'PointBased';
  get accelerationsAttr(): TypedAttribute<Float32Array> { return this.attribute('accelerations'); }
  get normalsAttr(): TypedAttribute<Float32Array> { return this.attribute('normals'); }
  get pointsAttr(): TypedAttribute<Float32Array> { return this.attribute('points'); }
  get velocitiesAttr(): TypedAttribute<Float32Array> { return this.attribute('velocities'); }
  computePointsAtTime(...args: AfterPrim<typeof computePointsAtTime>) { return computePointsAtTime(this.prim, ...args); }
}

export class UsdGeomCurves extends UsdGeomPointBased {
  static override readonly identifier: string = 'Curves';
  get curveVertexCountsAttr(): TypedAttribute<Int32Array> { return this.attribute('curveVertexCounts'); }
  get widthsAttr(): TypedAttribute<Float32Array> { return this.attribute('widths'); }
}

export class UsdGeomBasisCurves extends UsdGeomCurves {
  static override readonly identifier: string = 'BasisCurves';
  get basisAttr(): TypedAttribute<'bezier' | 'bspline' | 'catmullRom'> { return this.attribute('basis'); }
  get typeAttr(): TypedAttribute<'linear' | 'cubic'> { return this.attribute('type'); }
  get wrapAttr(): TypedAttribute<'nonperiodic' | 'periodic' | 'pinned'> { return this.attribute('wrap'); }
}

export class UsdGeomCamera extends UsdGeomXformable {
  static override readonly identifier: string = 'Camera';
  get clippingPlanesAttr(): TypedAttribute<Float32Array> { return this.attribute('clippingPlanes'); }
  get clippingRangeAttr(): TypedAttribute<readonly number[]> { return this.attribute('clippingRange'); }
  get exposureAttr(): TypedAttribute<number> { return this.attribute('exposure'); }
  get exposureFStopAttr(): TypedAttribute<number> { return this.attribute('exposure:fStop'); }
  get exposureIsoAttr(): TypedAttribute<number> { return this.attribute('exposure:iso'); }
  get exposureResponsivityAttr(): TypedAttribute<number> { return this.attribute('exposure:responsivity'); }
  get exposureTimeAttr(): TypedAttribute<number> { return this.attribute('exposure:time'); }
  get focalLengthAttr(): TypedAttribute<number> { return this.attribute('focalLength'); }
  get focusDistanceAttr(): TypedAttribute<number> { return this.attribute('focusDistance'); }
  get fStopAttr(): TypedAttribute<number> { return this.attribute('fStop'); }
  get horizontalApertureAttr(): TypedAttribute<number> { return this.attribute('horizontalAperture'); }
  get horizontalApertureOffsetAttr(): TypedAttribute<number> { return this.attribute('horizontalApertureOffset'); }
  get projectionAttr(): TypedAttribute<'perspective' | 'orthographic'> { return this.attribute('projection'); }
  get shutterCloseAttr(): TypedAttribute<number> { return this.attribute('shutter:close'); }
  get shutterOpenAttr(): TypedAttribute<number> { return this.attribute('shutter:open'); }
  get stereoRoleAttr(): TypedAttribute<'mono' | 'left' | 'right'> { return this.attribute('stereoRole'); }
  get verticalApertureAttr(): TypedAttribute<number> { return this.attribute('verticalAperture'); }
  get verticalApertureOffsetAttr(): TypedAttribute<number> { return this.attribute('verticalApertureOffset'); }
  computeCamera(...args: AfterPrim<typeof computeCamera>) { return computeCamera(this.prim, ...args); }
  setFromCamera(...args: AfterPrim<typeof setFromCamera>) { return setFromCamera(this.prim, ...args); }
  computeLinearExposureScale(...args: AfterPrim<typeof computeLinearExposureScale>) { return computeLinearExposureScale(this.prim, ...args); }
}

export class UsdGeomCapsule extends UsdGeomGprim {
  static override readonly identifier: string = 'Capsule';
  get axisAttr(): TypedAttribute<'X' | 'Y' | 'Z'> { return this.attribute('axis'); }
  get heightAttr(): TypedAttribute<number> { return this.attribute('height'); }
  get radiusAttr(): TypedAttribute<number> { return this.attribute('radius'); }
}

export class UsdGeomCapsule_1 extends UsdGeomGprim {
  static override readonly identifier: string = 'Capsule_1';
  get axisAttr(): TypedAttribute<'X' | 'Y' | 'Z'> { return this.attribute('axis'); }
  get heightAttr(): TypedAttribute<number> { return this.attribute('height'); }
  get radiusBottomAttr(): TypedAttribute<number> { return this.attribute('radiusBottom'); }
  get radiusTopAttr(): TypedAttribute<number> { return this.attribute('radiusTop'); }
}

export class UsdGeomCone extends UsdGeomGprim {
  static override readonly identifier: string = 'Cone';
  get axisAttr(): TypedAttribute<'X' | 'Y' | 'Z'> { return this.attribute('axis'); }
  get heightAttr(): TypedAttribute<number> { return this.attribute('height'); }
  get radiusAttr(): TypedAttribute<number> { return this.attribute('radius'); }
}

export class UsdGeomCube extends UsdGeomGprim {
  static override readonly identifier: string = 'Cube';
  get sizeAttr(): TypedAttribute<number> { return this.attribute('size'); }
}

export class UsdGeomCylinder extends UsdGeomGprim {
  static override readonly identifier: string = 'Cylinder';
  get axisAttr(): TypedAttribute<'X' | 'Y' | 'Z'> { return this.attribute('axis'); }
  get heightAttr(): TypedAttribute<number> { return this.attribute('height'); }
  get radiusAttr(): TypedAttribute<number> { return this.attribute('radius'); }
}

export class UsdGeomCylinder_1 extends UsdGeomGprim {
  static override readonly identifier: string = 'Cylinder_1';
  get axisAttr(): TypedAttribute<'X' | 'Y' | 'Z'> { return this.attribute('axis'); }
  get heightAttr(): TypedAttribute<number> { return this.attribute('height'); }
  get radiusBottomAttr(): TypedAttribute<number> { return this.attribute('radiusBottom'); }
  get radiusTopAttr(): TypedAttribute<number> { return this.attribute('radiusTop'); }
}

export class UsdGeomHermiteCurves extends UsdGeomCurves {
  static override readonly identifier: string = 'HermiteCurves';
  get tangentsAttr(): TypedAttribute<Float32Array> { return this.attribute('tangents'); }
}

export class UsdGeomMesh extends UsdGeomPointBased {
  static override readonly identifier: string = 'Mesh';
  get cornerIndicesAttr(): TypedAttribute<Int32Array> { return this.attribute('cornerIndices'); }
  get cornerSharpnessesAttr(): TypedAttribute<Float32Array> { return this.attribute('cornerSharpnesses'); }
  get creaseIndicesAttr(): TypedAttribute<Int32Array> { return this.attribute('creaseIndices'); }
  get creaseLengthsAttr(): TypedAttribute<Int32Array> { return this.attribute('creaseLengths'); }
  get creaseSharpnessesAttr(): TypedAttribute<Float32Array> { return this.attribute('creaseSharpnesses'); }
  get faceVaryingLinearInterpolationAttr(): TypedAttribute<'none' | 'cornersOnly' | 'cornersPlus1' | 'cornersPlus2' | 'boundaries' | 'all'> { return this.attribute('faceVaryingLinearInterpolation'); }
  get faceVertexCountsAttr(): TypedAttribute<Int32Array> { return this.attribute('faceVertexCounts'); }
  get faceVertexIndicesAttr(): TypedAttribute<Int32Array> { return this.attribute('faceVertexIndices'); }
  get holeIndicesAttr(): TypedAttribute<Int32Array> { return this.attribute('holeIndices'); }
  get interpolateBoundaryAttr(): TypedAttribute<'none' | 'edgeOnly' | 'edgeAndCorner'> { return this.attribute('interpolateBoundary'); }
  get subdivisionSchemeAttr(): TypedAttribute<'catmullClark' | 'loop' | 'bilinear' | 'none'> { return this.attribute('subdivisionScheme'); }
  get triangleSubdivisionRuleAttr(): TypedAttribute<'catmullClark' | 'smooth'> { return this.attribute('triangleSubdivisionRule'); }
}

export class UsdGeomModelAPI extends UsdAPISchemaBase {
  static override readonly identifier: string = 'GeomModelAPI';
  get modelApplyDrawModeAttr(): TypedAttribute<boolean> { return this.attribute('model:applyDrawMode'); }
  get modelCardGeometryAttr(): TypedAttribute<'cross' | 'box' | 'fromTexture'> { return this.attribute('model:cardGeometry'); }
  get modelCardTextureXNegAttr(): TypedAttribute<AssetPath> { return this.attribute('model:cardTextureXNeg'); }
  get modelCardTextureXPosAttr(): TypedAttribute<AssetPath> { return this.attribute('model:cardTextureXPos'); }
  get modelCardTextureYNegAttr(): TypedAttribute<AssetPath> { return this.attribute('model:cardTextureYNeg'); }
  get modelCardTextureYPosAttr(): TypedAttribute<AssetPath> { return this.attribute('model:cardTextureYPos'); }
  get modelCardTextureZNegAttr(): TypedAttribute<AssetPath> { return this.attribute('model:cardTextureZNeg'); }
  get modelCardTextureZPosAttr(): TypedAttribute<AssetPath> { return this.attribute('model:cardTextureZPos'); }
  get modelCardVisibilityAttr(): TypedAttribute<'full' | 'simple' | 'inherited'> { return this.attribute('model:cardVisibility'); }
  get modelDrawModeAttr(): TypedAttribute<'origin' | 'bounds' | 'cards' | 'default' | 'inherited'> { return this.attribute('model:drawMode'); }
  get modelDrawModeColorAttr(): TypedAttribute<readonly number[]> { return this.attribute('model:drawModeColor'); }
  computeDrawMode(...args: AfterPrim<typeof computeDrawMode>) { return computeDrawMode(this.prim, ...args); }
  computeExtentsHint(...args: AfterPrim<typeof computeExtentsHint>) { return computeExtentsHint(this.prim, ...args); }
}

export class UsdGeomMotionAPI extends UsdAPISchemaBase {
  static override readonly identifier: string = 'MotionAPI';
  get motionBlurScaleAttr(): TypedAttribute<number> { return this.attribute('motion:blurScale'); }
  get nonlinearSampleCountAttr(): TypedAttribute<number> { return this.attribute('motion:nonlinearSampleCount'); }
  get velocityScaleAttr(): TypedAttribute<number> { return this.attribute('motion:velocityScale'); }
}

export class UsdGeomNurbsCurves extends UsdGeomCurves {
  static override readonly identifier: string = 'NurbsCurves';
  get knotsAttr(): TypedAttribute<Float64Array> { return this.attribute('knots'); }
  get orderAttr(): TypedAttribute<Int32Array> { return this.attribute('order'); }
  get pointWeightsAttr(): TypedAttribute<Float64Array> { return this.attribute('pointWeights'); }
  get rangesAttr(): TypedAttribute<Float64Array> { return this.attribute('ranges'); }
}

export class UsdGeomNurbsPatch extends UsdGeomPointBased {
  static override readonly identifier: string = 'NurbsPatch';
  get pointWeightsAttr(): TypedAttribute<Float64Array> { return this.attribute('pointWeights'); }
  get trimCurveCountsAttr(): TypedAttribute<Int32Array> { return this.attribute('trimCurve:counts'); }
  get trimCurveKnotsAttr(): TypedAttribute<Float64Array> { return this.attribute('trimCurve:knots'); }
  get trimCurveOrdersAttr(): TypedAttribute<Int32Array> { return this.attribute('trimCurve:orders'); }
  get trimCurvePointsAttr(): TypedAttribute<Float64Array> { return this.attribute('trimCurve:points'); }
  get trimCurveRangesAttr(): TypedAttribute<Float64Array> { return this.attribute('trimCurve:ranges'); }
  get trimCurveVertexCountsAttr(): TypedAttribute<Int32Array> { return this.attribute('trimCurve:vertexCounts'); }
  get uFormAttr(): TypedAttribute<'open' | 'closed' | 'periodic'> { return this.attribute('uForm'); }
  get uKnotsAttr(): TypedAttribute<Float64Array> { return this.attribute('uKnots'); }
  get uOrderAttr(): TypedAttribute<number> { return this.attribute('uOrder'); }
  get uRangeAttr(): TypedAttribute<readonly number[]> { return this.attribute('uRange'); }
  get uVertexCountAttr(): TypedAttribute<number> { return this.attribute('uVertexCount'); }
  get vFormAttr(): TypedAttribute<'open' | 'closed' | 'periodic'> { return this.attribute('vForm'); }
  get vKnotsAttr(): TypedAttribute<Float64Array> { return this.attribute('vKnots'); }
  get vOrderAttr(): TypedAttribute<number> { return this.attribute('vOrder'); }
  get vRangeAttr(): TypedAttribute<readonly number[]> { return this.attribute('vRange'); }
  get vVertexCountAttr(): TypedAttribute<number> { return this.attribute('vVertexCount'); }
}

export class UsdGeomPlane extends UsdGeomGprim {
  static override readonly identifier: string = 'Plane';
  get axisAttr(): TypedAttribute<'X' | 'Y' | 'Z'> { return this.attribute('axis'); }
  get lengthAttr(): TypedAttribute<number> { return this.attribute('length'); }
  get widthAttr(): TypedAttribute<number> { return this.attribute('width'); }
}

export class UsdGeomPointInstancer extends UsdGeomBoundable {
  static override readonly identifier: string = 'PointInstancer';
  get accelerationsAttr(): TypedAttribute<Float32Array> { return this.attribute('accelerations'); }
  get angularVelocitiesAttr(): TypedAttribute<Float32Array> { return this.attribute('angularVelocities'); }
  get idsAttr(): TypedAttribute<BigInt64Array> { return this.attribute('ids'); }
  get invisibleIdsAttr(): TypedAttribute<BigInt64Array> { return this.attribute('invisibleIds'); }
  get orientationsAttr(): TypedAttribute<Float32Array> { return this.attribute('orientations'); }
  get orientationsfAttr(): TypedAttribute<Float32Array> { return this.attribute('orientationsf'); }
  get positionsAttr(): TypedAttribute<Float32Array> { return this.attribute('positions'); }
  get protoIndicesAttr(): TypedAttribute<Int32Array> { return this.attribute('protoIndices'); }
  get prototypesRel(): Relationship { return this.relationship('prototypes'); }
  get scalesAttr(): TypedAttribute<Float32Array> { return this.attribute('scales'); }
  get velocitiesAttr(): TypedAttribute<Float32Array> { return this.attribute('velocities'); }
  computeInstanceTransforms(...args: AfterPrim<typeof computeInstanceTransforms>) { return computeInstanceTransforms(this.prim, ...args); }
  computeInstanceMask(...args: AfterPrim<typeof computeInstanceMask>) { return computeInstanceMask(this.prim, ...args); }
  getInstancePrototypes(...args: AfterPrim<typeof getInstancePrototypes>) { return getInstancePrototypes(this.prim, ...args); }
}

export class UsdGeomPoints extends UsdGeomPointBased {
  static override readonly identifier: string = 'Points';
  get idsAttr(): TypedAttribute<BigInt64Array> { return this.attribute('ids'); }
  get widthsAttr(): TypedAttribute<Float32Array> { return this.attribute('widths'); }
}

export class UsdGeomPrimvarsAPI extends UsdAPISchemaBase {
  static override readonly identifier: string = 'PrimvarsAPI';
  createPrimvar(...args: AfterPrim<typeof createPrimvar>) { return createPrimvar(this.prim, ...args); }
  getPrimvar(...args: AfterPrim<typeof getPrimvar>) { return getPrimvar(this.prim, ...args); }
  getPrimvars(...args: AfterPrim<typeof getPrimvars>) { return getPrimvars(this.prim, ...args); }
  getAuthoredPrimvars(...args: AfterPrim<typeof getAuthoredPrimvars>) { return getAuthoredPrimvars(this.prim, ...args); }
  findPrimvarsWithInheritance(...args: AfterPrim<typeof findPrimvarsWithInheritance>) { return findPrimvarsWithInheritance(this.prim, ...args); }
}

export class UsdGeomScope extends UsdGeomImageable {
  static override readonly identifier: string = 'Scope';
}

export class UsdGeomSphere extends UsdGeomGprim {
  static override readonly identifier: string = 'Sphere';
  get radiusAttr(): TypedAttribute<number> { return this.attribute('radius'); }
}

export class UsdGeomSubset extends UsdTyped {
  static override readonly identifier: string = 'GeomSubset';
  get elementTypeAttr(): TypedAttribute<'face' | 'point' | 'edge' | 'segment' | 'tetrahedron'> { return this.attribute('elementType'); }
  get familyNameAttr(): TypedAttribute<string> { return this.attribute('familyName'); }
  get indicesAttr(): TypedAttribute<Int32Array> { return this.attribute('indices'); }
}

export class UsdGeomTetMesh extends UsdGeomPointBased {
  static override readonly identifier: string = 'TetMesh';
  get surfaceFaceVertexIndicesAttr(): TypedAttribute<Int32Array> { return this.attribute('surfaceFaceVertexIndices'); }
  get tetVertexIndicesAttr(): TypedAttribute<Int32Array> { return this.attribute('tetVertexIndices'); }
}

export class UsdGeomVisibilityAPI extends UsdAPISchemaBase {
  static override readonly identifier: string = 'VisibilityAPI';
  get guideVisibilityAttr(): TypedAttribute<'inherited' | 'invisible' | 'visible'> { return this.attribute('guideVisibility'); }
  get proxyVisibilityAttr(): TypedAttribute<'inherited' | 'invisible' | 'visible'> { return this.attribute('proxyVisibility'); }
  get renderVisibilityAttr(): TypedAttribute<'inherited' | 'invisible' | 'visible'> { return this.attribute('renderVisibility'); }
}

export class UsdGeomXform extends UsdGeomXformable {
  static override readonly identifier: string = 'Xform';
}

export class UsdGeomXformCommonAPI extends UsdAPISchemaBase {
  static override readonly identifier: string = 'XformCommonAPI';
  getXformVectors(...args: AfterPrim<typeof getXformVectors>) { return getXformVectors(this.prim, ...args); }
  setXformVectors(...args: AfterPrim<typeof setXformVectors>) { return setXformVectors(this.prim, ...args); }
  getResetXformStack(...args: AfterPrim<typeof getResetXformStack>) { return getResetXformStack(this.prim, ...args); }
  setResetXformStack(...args: AfterPrim<typeof setResetXformStack>) { return setResetXformStack(this.prim, ...args); }
}
