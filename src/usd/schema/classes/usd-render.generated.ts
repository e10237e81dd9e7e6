// Generated from the schema table by `npx vitest run src/usd/schema/classes --update`.
import { type AfterPrim, type TypedAttribute, UsdTyped } from './base.ts';
import type { AssetPath } from '../../sdf/index.ts';
import type { Relationship } from '../../stage/index.ts';
import { computeRenderSpec } from '../index.ts';

export class UsdRenderPass extends UsdTyped {
  static override readonly identifier: string = 'RenderPass';
  get commandAttr(): TypedAttribute<readonly string[]> { return this.attribute('command'); }
  get fileNameAttr(): TypedAttribute<AssetPath> { return this.attribute('fileName'); }
  get inputPassesRel(): Relationship { return this.relationship('inputPasses'); }
  get passTypeAttr(): TypedAttribute<string> { return this.attribute('passType'); }
  get renderSourceRel(): Relationship { return this.relationship('renderSource'); }
}

export class UsdRenderSettingsBase extends UsdTyped {
  static override readonly identifier: string = 'RenderSettingsBase';
  get aspectRatioConformPolicyAttr(): TypedAttribute<'expandAperture' | 'cropAperture' | 'adjustApertureWidth' | 'adjustApertureHeight' | 'adjustPixelAspectRatio'> { return this.attribute('aspectRatioConformPolicy'); }
  get cameraRel(): Relationship { return this.relationship('camera'); }
  get dataWindowNDCAttr(): TypedAttribute<readonly number[]> { return this.attribute('dataWindowNDC'); }
  get disableDepthOfFieldAttr(): TypedAttribute<boolean> { return this.attribute('disableDepthOfField'); }
  get disableMotionBlurAttr(): TypedAttribute<boolean> { return this.attribute('disableMotionBlur'); }
  get instantaneousShutterAttr(): TypedAttribute<boolean> { return this.attribute('instantaneousShutter'); }
  get pixelAspectRatioAttr(): TypedAttribute<number> { return this.attribute('pixelAspectRatio'); }
  get resolutionAttr(): TypedAttribute<readonly number[]> { return this.attribute('resolution'); }
}

export class UsdRenderProduct extends UsdRenderSettingsBase {
  static override readonly identifier: string = 'RenderProduct';
  get orderedVarsRel(): Relationship { return this.relationship('orderedVars'); }
  get productNameAttr(): TypedAttribute<string> { return this.attribute('productName'); }
  get productTypeAttr(): TypedAttribute<'raster' | 'deepRaster'> { return this.attribute('productType'); }
}

export class UsdRenderSettings extends UsdRenderSettingsBase {
  static override readonly identifier: string = 'RenderSettings';
  get includedPurposesAttr(): TypedAttribute<readonly string[]> { return this.attribute('includedPurposes'); }
  get materialBindingPurposesAttr(): TypedAttribute<readonly string[]> { return this.attribute('materialBindingPurposes'); }
  get productsRel(): Relationship { return this.relationship('products'); }
  get renderingColorSpaceAttr(): TypedAttribute<string> { return this.attribute('renderingColorSpace'); }
  computeRenderSpec(...args: AfterPrim<typeof computeRenderSpec>) { return computeRenderSpec(this.prim, ...args); }
}

export class UsdRenderVar extends UsdTyped {
  static override readonly identifier: string = 'RenderVar';
  get dataTypeAttr(): TypedAttribute<string> { return this.attribute('dataType'); }
  get sourceNameAttr(): TypedAttribute<string> { return this.attribute('sourceName'); }
  get sourceTypeAttr(): TypedAttribute<'raw' | 'primvar' | 'lpe' | 'intrinsic'> { return this.attribute('sourceType'); }
}
