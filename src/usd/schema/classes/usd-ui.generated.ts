// Generated from the schema table by `npx vitest run src/usd/schema/classes --update`.
import type { AssetPath } from '../../sdf/index.ts';
import { type TypedAttribute, UsdAPISchemaBase, UsdTyped } from './base.ts';

export class UsdUIAccessibilityAPI extends UsdAPISchemaBase {
  static override readonly identifier: string = 'AccessibilityAPI';
  get descriptionAttr(): TypedAttribute<string> { return this.attribute('accessibility:__INSTANCE_NAME__:description'); }
  get labelAttr(): TypedAttribute<string> { return this.attribute('accessibility:__INSTANCE_NAME__:label'); }
  get priorityAttr(): TypedAttribute<'low' | 'standard' | 'high'> { return this.attribute('accessibility:__INSTANCE_NAME__:priority'); }
}

export class UsdUIBackdrop extends UsdTyped {
  static override readonly identifier: string = 'Backdrop';
  get descriptionAttr(): TypedAttribute<string> { return this.attribute('ui:description'); }
}

export class UsdUINodeGraphNodeAPI extends UsdAPISchemaBase {
  static override readonly identifier: string = 'NodeGraphNodeAPI';
  get displayColorAttr(): TypedAttribute<readonly number[]> { return this.attribute('ui:nodegraph:node:displayColor'); }
  get docURIAttr(): TypedAttribute<string> { return this.attribute('ui:nodegraph:node:docURI'); }
  get expansionStateAttr(): TypedAttribute<'open' | 'closed' | 'minimized'> { return this.attribute('ui:nodegraph:node:expansionState'); }
  get iconAttr(): TypedAttribute<AssetPath> { return this.attribute('ui:nodegraph:node:icon'); }
  get posAttr(): TypedAttribute<readonly number[]> { return this.attribute('ui:nodegraph:node:pos'); }
  get sizeAttr(): TypedAttribute<readonly number[]> { return this.attribute('ui:nodegraph:node:size'); }
  get stackingOrderAttr(): TypedAttribute<number> { return this.attribute('ui:nodegraph:node:stackingOrder'); }
}

export class UsdUISceneGraphPrimAPI extends UsdAPISchemaBase {
  static override readonly identifier: string = 'SceneGraphPrimAPI';
  get displayGroupAttr(): TypedAttribute<string> { return this.attribute('ui:displayGroup'); }
  get displayNameAttr(): TypedAttribute<string> { return this.attribute('ui:displayName'); }
}
