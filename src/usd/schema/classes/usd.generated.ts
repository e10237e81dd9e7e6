// Generated from the schema table by `npx vitest run src/usd/schema/classes --update`.
import type { PathExpression, Value } from '../../sdf/index.ts';
import type { Relationship } from '../../stage/index.ts';
import { type TypedAttribute, UsdAPISchemaBase } from './base.ts';

export class UsdClipsAPI extends UsdAPISchemaBase {
  static override readonly identifier: string = 'ClipsAPI';
}

export class UsdCollectionAPI extends UsdAPISchemaBase {
  static override readonly identifier: string = 'CollectionAPI';
  get collectionAttr(): TypedAttribute<Value> { return this.attribute('collection:__INSTANCE_NAME__'); }
  get excludesRel(): Relationship { return this.relationship('collection:__INSTANCE_NAME__:excludes'); }
  get expansionRuleAttr(): TypedAttribute<'explicitOnly' | 'expandPrims' | 'expandPrimsAndProperties'> { return this.attribute('collection:__INSTANCE_NAME__:expansionRule'); }
  get includeRootAttr(): TypedAttribute<boolean> { return this.attribute('collection:__INSTANCE_NAME__:includeRoot'); }
  get includesRel(): Relationship { return this.relationship('collection:__INSTANCE_NAME__:includes'); }
  get membershipExpressionAttr(): TypedAttribute<PathExpression> { return this.attribute('collection:__INSTANCE_NAME__:membershipExpression'); }
  get modeAttr(): TypedAttribute<'automatic' | 'relationship' | 'expression'> { return this.attribute('collection:__INSTANCE_NAME__:mode'); }
}

export class UsdColorSpaceAPI extends UsdAPISchemaBase {
  static override readonly identifier: string = 'ColorSpaceAPI';
  get colorSpaceNameAttr(): TypedAttribute<string> { return this.attribute('colorSpace:name'); }
}

export class UsdColorSpaceDefinitionAPI extends UsdAPISchemaBase {
  static override readonly identifier: string = 'ColorSpaceDefinitionAPI';
  get blueChromaAttr(): TypedAttribute<readonly number[]> { return this.attribute('colorSpaceDefinition:__INSTANCE_NAME__:blueChroma'); }
  get gammaAttr(): TypedAttribute<number> { return this.attribute('colorSpaceDefinition:__INSTANCE_NAME__:gamma'); }
  get greenChromaAttr(): TypedAttribute<readonly number[]> { return this.attribute('colorSpaceDefinition:__INSTANCE_NAME__:greenChroma'); }
  get linearBiasAttr(): TypedAttribute<number> { return this.attribute('colorSpaceDefinition:__INSTANCE_NAME__:linearBias'); }
  get nameAttr(): TypedAttribute<string> { return this.attribute('colorSpaceDefinition:__INSTANCE_NAME__:name'); }
  get redChromaAttr(): TypedAttribute<readonly number[]> { return this.attribute('colorSpaceDefinition:__INSTANCE_NAME__:redChroma'); }
  get whitePointAttr(): TypedAttribute<readonly number[]> { return this.attribute('colorSpaceDefinition:__INSTANCE_NAME__:whitePoint'); }
}

export class UsdModelAPI extends UsdAPISchemaBase {
  static override readonly identifier: string = 'ModelAPI';
}
