// Generated from the schema table by `npx vitest run src/usd/schema/classes --update`.
import { type AfterPrim, type TypedAttribute, UsdAPISchemaBase } from './base.ts';
import type { AssetPath } from '../../sdf/index.ts';
import { UsdGeomXformable } from './usd-geom.generated.ts';
import { getDefaultThumbnail, setDefaultThumbnail } from '../index.ts';

export class UsdMediaAssetPreviewsAPI extends UsdAPISchemaBase {
  static override readonly identifier: string = 'AssetPreviewsAPI';
  getDefaultThumbnail(...args: AfterPrim<typeof getDefaultThumbnail>) { return getDefaultThumbnail(this.prim, ...args); }
  setDefaultThumbnail(...args: AfterPrim<typeof setDefaultThumbnail>) { return setDefaultThumbnail(this.prim, ...args); }
}

export class UsdMediaAuthorshipAPI extends UsdAPISchemaBase {
  static override readonly identifier: string = 'AuthorshipAPI';
  get contactAttr(): TypedAttribute<readonly string[]> { return this.attribute('authorship:__INSTANCE_NAME__:contact'); }
  get copyrightOwnerAttr(): TypedAttribute<readonly string[]> { return this.attribute('authorship:__INSTANCE_NAME__:copyrightOwner'); }
  get createdAttr(): TypedAttribute<string> { return this.attribute('authorship:__INSTANCE_NAME__:created'); }
  get creatorAttr(): TypedAttribute<readonly string[]> { return this.attribute('authorship:__INSTANCE_NAME__:creator'); }
  get descriptionAttr(): TypedAttribute<string> { return this.attribute('authorship:__INSTANCE_NAME__:description'); }
  get digitalSourceTypeAttr(): TypedAttribute<string> { return this.attribute('authorship:__INSTANCE_NAME__:digitalSourceType'); }
  get inputsAttr(): TypedAttribute<readonly string[]> { return this.attribute('authorship:__INSTANCE_NAME__:inputs'); }
  get instanceIDAttr(): TypedAttribute<string> { return this.attribute('authorship:__INSTANCE_NAME__:instanceID'); }
  get softwarePackageAttr(): TypedAttribute<string> { return this.attribute('authorship:__INSTANCE_NAME__:softwarePackage'); }
  get softwareVersionAttr(): TypedAttribute<string> { return this.attribute('authorship:__INSTANCE_NAME__:softwareVersion'); }
  get usageTermsAttr(): TypedAttribute<string> { return this.attribute('authorship:__INSTANCE_NAME__:usageTerms'); }
}

export class UsdMediaSpatialAudio extends UsdGeomXformable {
  static override readonly identifier: string = 'SpatialAudio';
  get auralModeAttr(): TypedAttribute<'spatial' | 'nonSpatial'> { return this.attribute('auralMode'); }
  get endTimeAttr(): TypedAttribute<number> { return this.attribute('endTime'); }
  get filePathAttr(): TypedAttribute<AssetPath> { return this.attribute('filePath'); }
  get gainAttr(): TypedAttribute<number> { return this.attribute('gain'); }
  get mediaOffsetAttr(): TypedAttribute<number> { return this.attribute('mediaOffset'); }
  get playbackModeAttr(): TypedAttribute<'onceFromStart' | 'onceFromStartToEnd' | 'loopFromStart' | 'loopFromStartToEnd' | 'loopFromStage'> { return this.attribute('playbackMode'); }
  get startTimeAttr(): TypedAttribute<number> { return this.attribute('startTime'); }
}
