// Generated from the schema table by `npx vitest run src/usd/schema/classes --update`.
import type { AssetPath } from '../../sdf/index.ts';
import { type TypedAttribute, UsdAPISchemaBase } from './base.ts';
import { UsdGeomGprim, UsdGeomXformable } from './usd-geom.generated.ts';

export class UsdVolVolumeFieldBase extends UsdGeomXformable {
  static override readonly identifier: string = 'VolumeFieldBase';
}

export class UsdVolFieldBase extends UsdVolVolumeFieldBase {
  static override readonly identifier: string = 'FieldBase';
}

export class UsdVolVolumeFieldAsset extends UsdVolFieldBase {
  static override readonly identifier: string = 'VolumeFieldAsset';
  get fieldDataTypeAttr(): TypedAttribute<string> { return this.attribute('fieldDataType'); }
  get fieldIndexAttr(): TypedAttribute<number> { return this.attribute('fieldIndex'); }
  get fieldNameAttr(): TypedAttribute<string> { return this.attribute('fieldName'); }
  get filePathAttr(): TypedAttribute<AssetPath> { return this.attribute('filePath'); }
  get vectorDataRoleHintAttr(): TypedAttribute<'None' | 'Point' | 'Normal' | 'Vector' | 'Color'> { return this.attribute('vectorDataRoleHint'); }
}

export class UsdVolFieldAsset extends UsdVolVolumeFieldAsset {
  static override readonly identifier: string = 'FieldAsset';
}

export class UsdVolField3DAsset extends UsdVolFieldAsset {
  static override readonly identifier: string = 'Field3DAsset';
  get fieldPurposeAttr(): TypedAttribute<string> { return this.attribute('fieldPurpose'); }
}

export class UsdVolOpenVDBAsset extends UsdVolFieldAsset {
  static override readonly identifier: string = 'OpenVDBAsset';
  get fieldClassAttr(): TypedAttribute<'levelSet' | 'fogVolume' | 'staggered' | 'unknown'> { return this.attribute('fieldClass'); }
}

export class UsdVolParticleField extends UsdGeomGprim {
  static override readonly identifier: string = 'ParticleField';
}

export class UsdVolParticleField3DGaussianSplat extends UsdVolParticleField {
  static override readonly identifier: string = 'ParticleField3DGaussianSplat';
  get projectionModeHintAttr(): TypedAttribute<'perspective' | 'tangential'> { return this.attribute('projectionModeHint'); }
  get sortingModeHintAttr(): TypedAttribute<'zDepth' | 'cameraDistance' | 'rayHitDistance'> { return this.attribute('sortingModeHint'); }
  get positionsAttr(): TypedAttribute<Float32Array> { return this.attribute('positions'); }
  get positionshAttr(): TypedAttribute<Float32Array> { return this.attribute('positionsh'); }
  get orientationsAttr(): TypedAttribute<Float32Array> { return this.attribute('orientations'); }
  get orientationshAttr(): TypedAttribute<Float32Array> { return this.attribute('orientationsh'); }
  get scalesAttr(): TypedAttribute<Float32Array> { return this.attribute('scales'); }
  get scaleshAttr(): TypedAttribute<Float32Array> { return this.attribute('scalesh'); }
  get opacitiesAttr(): TypedAttribute<Float32Array> { return this.attribute('opacities'); }
  get opacitieshAttr(): TypedAttribute<Float32Array> { return this.attribute('opacitiesh'); }
  get radianceSphericalHarmonicsCoefficientsAttr(): TypedAttribute<Float32Array> { return this.attribute('radiance:sphericalHarmonicsCoefficients'); }
  get radianceSphericalHarmonicsCoefficientshAttr(): TypedAttribute<Float32Array> { return this.attribute('radiance:sphericalHarmonicsCoefficientsh'); }
  get radianceSphericalHarmonicsDegreeAttr(): TypedAttribute<number> { return this.attribute('radiance:sphericalHarmonicsDegree'); }
}

export class UsdVolParticleFieldKernelBaseAPI extends UsdAPISchemaBase {
  static override readonly identifier: string = 'ParticleFieldKernelBaseAPI';
}

export class UsdVolParticleFieldKernelConstantSurfletAPI extends UsdAPISchemaBase {
  static override readonly identifier: string = 'ParticleFieldKernelConstantSurfletAPI';
}

export class UsdVolParticleFieldKernelGaussianEllipsoidAPI extends UsdAPISchemaBase {
  static override readonly identifier: string = 'ParticleFieldKernelGaussianEllipsoidAPI';
}

export class UsdVolParticleFieldKernelGaussianSurfletAPI extends UsdAPISchemaBase {
  static override readonly identifier: string = 'ParticleFieldKernelGaussianSurfletAPI';
}

export class UsdVolParticleFieldOpacityAttributeAPI extends UsdAPISchemaBase {
  static override readonly identifier: string = 'ParticleFieldOpacityAttributeAPI';
  get opacitiesAttr(): TypedAttribute<Float32Array> { return this.attribute('opacities'); }
  get opacitieshAttr(): TypedAttribute<Float32Array> { return this.attribute('opacitiesh'); }
}

export class UsdVolParticleFieldOrientationAttributeAPI extends UsdAPISchemaBase {
  static override readonly identifier: string = 'ParticleFieldOrientationAttributeAPI';
  get orientationsAttr(): TypedAttribute<Float32Array> { return this.attribute('orientations'); }
  get orientationshAttr(): TypedAttribute<Float32Array> { return this.attribute('orientationsh'); }
}

export class UsdVolParticleFieldPositionAttributeAPI extends UsdAPISchemaBase {
  static override readonly identifier: string = 'ParticleFieldPositionAttributeAPI';
  get positionsAttr(): TypedAttribute<Float32Array> { return this.attribute('positions'); }
  get positionshAttr(): TypedAttribute<Float32Array> { return this.attribute('positionsh'); }
}

export class UsdVolParticleFieldPositionBaseAPI extends UsdAPISchemaBase {
  static override readonly identifier: string = 'ParticleFieldPositionBaseAPI';
}

export class UsdVolParticleFieldRadianceBaseAPI extends UsdAPISchemaBase {
  static override readonly identifier: string = 'ParticleFieldRadianceBaseAPI';
}

export class UsdVolParticleFieldScaleAttributeAPI extends UsdAPISchemaBase {
  static override readonly identifier: string = 'ParticleFieldScaleAttributeAPI';
  get scalesAttr(): TypedAttribute<Float32Array> { return this.attribute('scales'); }
  get scaleshAttr(): TypedAttribute<Float32Array> { return this.attribute('scalesh'); }
}

export class UsdVolParticleFieldSphericalHarmonicsAttributeAPI extends UsdAPISchemaBase {
  static override readonly identifier: string = 'ParticleFieldSphericalHarmonicsAttributeAPI';
  get radianceSphericalHarmonicsCoefficientsAttr(): TypedAttribute<Float32Array> { return this.attribute('radiance:sphericalHarmonicsCoefficients'); }
  get radianceSphericalHarmonicsCoefficientshAttr(): TypedAttribute<Float32Array> { return this.attribute('radiance:sphericalHarmonicsCoefficientsh'); }
  get radianceSphericalHarmonicsDegreeAttr(): TypedAttribute<number> { return this.attribute('radiance:sphericalHarmonicsDegree'); }
}

export class UsdVolVolume extends UsdGeomGprim {
  static override readonly identifier: string = 'Volume';
}
