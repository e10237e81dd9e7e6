// Generated from the schema table by `npx vitest run src/usd/schema/classes --update`.
import { type AfterPrim, type TypedAttribute, UsdAPISchemaBase } from './base.ts';
import type { AssetPath } from '../../sdf/index.ts';
import type { Relationship } from '../../stage/index.ts';
import { UsdGeomBoundable, UsdGeomXformable } from './usd-geom.generated.ts';
import { computeLightList, createInput, createOutput, getFilterLink, getInput, getInputs, getLightLink, getOutput, getOutputs, getShadowLink, invalidateLightList, storeLightList } from '../index.ts';

export class UsdLuxBoundableLightBase extends UsdGeomBoundable {
  static override readonly identifier: string = 'BoundableLightBase';
  get colorAttr(): TypedAttribute<readonly number[]> { return this.attribute('inputs:color'); }
  get colorTemperatureAttr(): TypedAttribute<number> { return this.attribute('inputs:colorTemperature'); }
  get diffuseAttr(): TypedAttribute<number> { return this.attribute('inputs:diffuse'); }
  get enableColorTemperatureAttr(): TypedAttribute<boolean> { return this.attribute('inputs:enableColorTemperature'); }
  get exposureAttr(): TypedAttribute<number> { return this.attribute('inputs:exposure'); }
  get intensityAttr(): TypedAttribute<number> { return this.attribute('inputs:intensity'); }
  get normalizeAttr(): TypedAttribute<boolean> { return this.attribute('inputs:normalize'); }
  get specularAttr(): TypedAttribute<number> { return this.attribute('inputs:specular'); }
  get filtersRel(): Relationship { return this.relationship('light:filters'); }
  get materialSyncModeAttr(): TypedAttribute<'materialGlowTintsLight' | 'independent' | 'noMaterialResponse'> { return this.attribute('light:materialSyncMode'); }
  get shaderIdAttr(): TypedAttribute<string> { return this.attribute('light:shaderId'); }
  getLightLink(...args: AfterPrim<typeof getLightLink>) { return getLightLink(this.prim, ...args); }
  getShadowLink(...args: AfterPrim<typeof getShadowLink>) { return getShadowLink(this.prim, ...args); }
}

export class UsdLuxCylinderLight extends UsdLuxBoundableLightBase {
  static override readonly identifier: string = 'CylinderLight';
  get lengthAttr(): TypedAttribute<number> { return this.attribute('inputs:length'); }
  get radiusAttr(): TypedAttribute<number> { return this.attribute('inputs:radius'); }
  get treatAsLineAttr(): TypedAttribute<boolean> { return this.attribute('treatAsLine'); }
}

export class UsdLuxDiskLight extends UsdLuxBoundableLightBase {
  static override readonly identifier: string = 'DiskLight';
  get radiusAttr(): TypedAttribute<number> { return this.attribute('inputs:radius'); }
}

export class UsdLuxNonboundableLightBase extends UsdGeomXformable {
  static override readonly identifier: string = 'NonboundableLightBase';
  get colorAttr(): TypedAttribute<readonly number[]> { return this.attribute('inputs:color'); }
  get colorTemperatureAttr(): TypedAttribute<number> { return this.attribute('inputs:colorTemperature'); }
  get diffuseAttr(): TypedAttribute<number> { return this.attribute('inputs:diffuse'); }
  get enableColorTemperatureAttr(): TypedAttribute<boolean> { return this.attribute('inputs:enableColorTemperature'); }
  get exposureAttr(): TypedAttribute<number> { return this.attribute('inputs:exposure'); }
  get intensityAttr(): TypedAttribute<number> { return this.attribute('inputs:intensity'); }
  get normalizeAttr(): TypedAttribute<boolean> { return this.attribute('inputs:normalize'); }
  get specularAttr(): TypedAttribute<number> { return this.attribute('inputs:specular'); }
  get filtersRel(): Relationship { return this.relationship('light:filters'); }
  get materialSyncModeAttr(): TypedAttribute<'materialGlowTintsLight' | 'independent' | 'noMaterialResponse'> { return this.attribute('light:materialSyncMode'); }
  get shaderIdAttr(): TypedAttribute<string> { return this.attribute('light:shaderId'); }
  getLightLink(...args: AfterPrim<typeof getLightLink>) { return getLightLink(this.prim, ...args); }
  getShadowLink(...args: AfterPrim<typeof getShadowLink>) { return getShadowLink(this.prim, ...args); }
}

export class UsdLuxDistantLight extends UsdLuxNonboundableLightBase {
  static override readonly identifier: string = 'DistantLight';
  get angleAttr(): TypedAttribute<number> { return this.attribute('inputs:angle'); }
}

export class UsdLuxDomeLight extends UsdLuxNonboundableLightBase {
  static override readonly identifier: string = 'DomeLight';
  get guideRadiusAttr(): TypedAttribute<number> { return this.attribute('guideRadius'); }
  get textureFileAttr(): TypedAttribute<AssetPath> { return this.attribute('inputs:texture:file'); }
  get textureFormatAttr(): TypedAttribute<'automatic' | 'latlong' | 'mirroredBall' | 'angular' | 'cubeMapVerticalCross'> { return this.attribute('inputs:texture:format'); }
  get portalsRel(): Relationship { return this.relationship('portals'); }
}

export class UsdLuxDomeLight_1 extends UsdLuxNonboundableLightBase {
  static override readonly identifier: string = 'DomeLight_1';
  get guideRadiusAttr(): TypedAttribute<number> { return this.attribute('guideRadius'); }
  get textureFileAttr(): TypedAttribute<AssetPath> { return this.attribute('inputs:texture:file'); }
  get textureFormatAttr(): TypedAttribute<'automatic' | 'latlong' | 'mirroredBall' | 'angular' | 'cubeMapVerticalCross'> { return this.attribute('inputs:texture:format'); }
  get poleAxisAttr(): TypedAttribute<'scene' | 'Y' | 'Z'> { return this.attribute('poleAxis'); }
  get portalsRel(): Relationship { return this.relationship('portals'); }
}

export class UsdLuxGeometryLight extends UsdLuxNonboundableLightBase {
  static override readonly identifier: string = 'GeometryLight';
  get geometryRel(): Relationship { return this.relationship('geometry'); }
}

export class UsdLuxLightAPI extends UsdAPISchemaBase {
  static override readonly identifier: string = 'LightAPI';
  get colorAttr(): TypedAttribute<readonly number[]> { return this.attribute('inputs:color'); }
  get colorTemperatureAttr(): TypedAttribute<number> { return this.attribute('inputs:colorTemperature'); }
  get diffuseAttr(): TypedAttribute<number> { return this.attribute('inputs:diffuse'); }
  get enableColorTemperatureAttr(): TypedAttribute<boolean> { return this.attribute('inputs:enableColorTemperature'); }
  get exposureAttr(): TypedAttribute<number> { return this.attribute('inputs:exposure'); }
  get intensityAttr(): TypedAttribute<number> { return this.attribute('inputs:intensity'); }
  get normalizeAttr(): TypedAttribute<boolean> { return this.attribute('inputs:normalize'); }
  get specularAttr(): TypedAttribute<number> { return this.attribute('inputs:specular'); }
  get filtersRel(): Relationship { return this.relationship('light:filters'); }
  get materialSyncModeAttr(): TypedAttribute<'materialGlowTintsLight' | 'independent' | 'noMaterialResponse'> { return this.attribute('light:materialSyncMode'); }
  get shaderIdAttr(): TypedAttribute<string> { return this.attribute('light:shaderId'); }
  getInput(...args: AfterPrim<typeof getInput>) { return getInput(this.prim, ...args); }
  getInputs(...args: AfterPrim<typeof getInputs>) { return getInputs(this.prim, ...args); }
  createInput(...args: AfterPrim<typeof createInput>) { return createInput(this.prim, ...args); }
  getOutput(...args: AfterPrim<typeof getOutput>) { return getOutput(this.prim, ...args); }
  getOutputs(...args: AfterPrim<typeof getOutputs>) { return getOutputs(this.prim, ...args); }
  createOutput(...args: AfterPrim<typeof createOutput>) { return createOutput(this.prim, ...args); }
  getLightLink(...args: AfterPrim<typeof getLightLink>) { return getLightLink(this.prim, ...args); }
  getShadowLink(...args: AfterPrim<typeof getShadowLink>) { return getShadowLink(this.prim, ...args); }
}

export class UsdLuxLightFilter extends UsdGeomXformable {
  static override readonly identifier: string = 'LightFilter';
  get shaderIdAttr(): TypedAttribute<string> { return this.attribute('lightFilter:shaderId'); }
  getInput(...args: AfterPrim<typeof getInput>) { return getInput(this.prim, ...args); }
  getInputs(...args: AfterPrim<typeof getInputs>) { return getInputs(this.prim, ...args); }
  createInput(...args: AfterPrim<typeof createInput>) { return createInput(this.prim, ...args); }
  getOutput(...args: AfterPrim<typeof getOutput>) { return getOutput(this.prim, ...args); }
  getOutputs(...args: AfterPrim<typeof getOutputs>) { return getOutputs(this.prim, ...args); }
  createOutput(...args: AfterPrim<typeof createOutput>) { return createOutput(this.prim, ...args); }
  getFilterLink(...args: AfterPrim<typeof getFilterLink>) { return getFilterLink(this.prim, ...args); }
}

export class UsdLuxLightListAPI extends UsdAPISchemaBase {
  static override readonly identifier: string = 'LightListAPI';
  get lightListRel(): Relationship { return this.relationship('lightList'); }
  get lightListCacheBehaviorAttr(): TypedAttribute<'consumeAndHalt' | 'consumeAndContinue' | 'ignore'> { return this.attribute('lightList:cacheBehavior'); }
  computeLightList(...args: AfterPrim<typeof computeLightList>) { return computeLightList(this.prim, ...args); }
  storeLightList(...args: AfterPrim<typeof storeLightList>) { return storeLightList(this.prim, ...args); }
  invalidateLightList(...args: AfterPrim<typeof invalidateLightList>) { return invalidateLightList(this.prim, ...args); }
}

export class UsdLuxListAPI extends UsdAPISchemaBase {
  static override readonly identifier: string = 'ListAPI';
  get lightListRel(): Relationship { return this.relationship('lightList'); }
  get lightListCacheBehaviorAttr(): TypedAttribute<'consumeAndHalt' | 'consumeAndContinue' | 'ignore'> { return this.attribute('lightList:cacheBehavior'); }
  computeLightList(...args: AfterPrim<typeof computeLightList>) { return computeLightList(this.prim, ...args); }
  storeLightList(...args: AfterPrim<typeof storeLightList>) { return storeLightList(this.prim, ...args); }
  invalidateLightList(...args: AfterPrim<typeof invalidateLightList>) { return invalidateLightList(this.prim, ...args); }
}

export class UsdLuxMeshLightAPI extends UsdAPISchemaBase {
  static override readonly identifier: string = 'MeshLightAPI';
}

export class UsdLuxPluginLight extends UsdGeomXformable {
  static override readonly identifier: string = 'PluginLight';
  get infoIdAttr(): TypedAttribute<string> { return this.attribute('info:id'); }
  get infoImplementationSourceAttr(): TypedAttribute<'id' | 'sourceAsset' | 'sourceCode'> { return this.attribute('info:implementationSource'); }
  get colorAttr(): TypedAttribute<readonly number[]> { return this.attribute('inputs:color'); }
  get colorTemperatureAttr(): TypedAttribute<number> { return this.attribute('inputs:colorTemperature'); }
  get diffuseAttr(): TypedAttribute<number> { return this.attribute('inputs:diffuse'); }
  get enableColorTemperatureAttr(): TypedAttribute<boolean> { return this.attribute('inputs:enableColorTemperature'); }
  get exposureAttr(): TypedAttribute<number> { return this.attribute('inputs:exposure'); }
  get intensityAttr(): TypedAttribute<number> { return this.attribute('inputs:intensity'); }
  get normalizeAttr(): TypedAttribute<boolean> { return this.attribute('inputs:normalize'); }
  get specularAttr(): TypedAttribute<number> { return this.attribute('inputs:specular'); }
  get filtersRel(): Relationship { return this.relationship('light:filters'); }
  get materialSyncModeAttr(): TypedAttribute<'materialGlowTintsLight' | 'independent' | 'noMaterialResponse'> { return this.attribute('light:materialSyncMode'); }
  get shaderIdAttr(): TypedAttribute<string> { return this.attribute('light:shaderId'); }
}

export class UsdLuxPluginLightFilter extends UsdLuxLightFilter {
  static override readonly identifier: string = 'PluginLightFilter';
  get infoIdAttr(): TypedAttribute<string> { return this.attribute('info:id'); }
  get infoImplementationSourceAttr(): TypedAttribute<'id' | 'sourceAsset' | 'sourceCode'> { return this.attribute('info:implementationSource'); }
}

export class UsdLuxPortalLight extends UsdLuxBoundableLightBase {
  static override readonly identifier: string = 'PortalLight';
  get heightAttr(): TypedAttribute<number> { return this.attribute('inputs:height'); }
  get widthAttr(): TypedAttribute<number> { return this.attribute('inputs:width'); }
}

export class UsdLuxRectLight extends UsdLuxBoundableLightBase {
  static override readonly identifier: string = 'RectLight';
  get heightAttr(): TypedAttribute<number> { return this.attribute('inputs:height'); }
  get textureFileAttr(): TypedAttribute<AssetPath> { return this.attribute('inputs:texture:file'); }
  get widthAttr(): TypedAttribute<number> { return this.attribute('inputs:width'); }
}

export class UsdLuxShadowAPI extends UsdAPISchemaBase {
  static override readonly identifier: string = 'ShadowAPI';
  get shadowColorAttr(): TypedAttribute<readonly number[]> { return this.attribute('inputs:shadow:color'); }
  get shadowDistanceAttr(): TypedAttribute<number> { return this.attribute('inputs:shadow:distance'); }
  get shadowEnableAttr(): TypedAttribute<boolean> { return this.attribute('inputs:shadow:enable'); }
  get shadowFalloffAttr(): TypedAttribute<number> { return this.attribute('inputs:shadow:falloff'); }
  get shadowFalloffGammaAttr(): TypedAttribute<number> { return this.attribute('inputs:shadow:falloffGamma'); }
}

export class UsdLuxShapingAPI extends UsdAPISchemaBase {
  static override readonly identifier: string = 'ShapingAPI';
  get shapingConeAngleAttr(): TypedAttribute<number> { return this.attribute('inputs:shaping:cone:angle'); }
  get shapingConeSoftnessAttr(): TypedAttribute<number> { return this.attribute('inputs:shaping:cone:softness'); }
  get shapingFocusAttr(): TypedAttribute<number> { return this.attribute('inputs:shaping:focus'); }
  get shapingFocusTintAttr(): TypedAttribute<readonly number[]> { return this.attribute('inputs:shaping:focusTint'); }
  get shapingIesAngleScaleAttr(): TypedAttribute<number> { return this.attribute('inputs:shaping:ies:angleScale'); }
  get shapingIesFileAttr(): TypedAttribute<AssetPath> { return this.attribute('inputs:shaping:ies:file'); }
  get shapingIesNormalizeAttr(): TypedAttribute<boolean> { return this.attribute('inputs:shaping:ies:normalize'); }
}

export class UsdLuxSphereLight extends UsdLuxBoundableLightBase {
  static override readonly identifier: string = 'SphereLight';
  get radiusAttr(): TypedAttribute<number> { return this.attribute('inputs:radius'); }
  get treatAsPointAttr(): TypedAttribute<boolean> { return this.attribute('treatAsPoint'); }
}

export class UsdLuxVolumeLightAPI extends UsdAPISchemaBase {
  static override readonly identifier: string = 'VolumeLightAPI';
}
