// Generated from the schema table by `npx vitest run src/usd/schema/classes --update`.
import { type TypedAttribute, UsdAPISchemaBase } from './base.ts';

export class UsdHydraGenerativeProceduralAPI extends UsdAPISchemaBase {
  static override readonly identifier: string = 'HydraGenerativeProceduralAPI';
  get proceduralTypeAttr(): TypedAttribute<string> { return this.attribute('primvars:hdGp:proceduralType'); }
  get proceduralSystemAttr(): TypedAttribute<string> { return this.attribute('proceduralSystem'); }
}

export class UsdHydraPrimAPI extends UsdAPISchemaBase {
  static override readonly identifier: string = 'HydraPrimAPI';
  get hydraExpandInstancesAttr(): TypedAttribute<boolean> { return this.attribute('hydra:expandInstances'); }
}

export class UsdHydraRenderPassAPI extends UsdAPISchemaBase {
  static override readonly identifier: string = 'HydraRenderPassAPI';
  get hydraRendererNameAttr(): TypedAttribute<string> { return this.attribute('hydra:rendererName'); }
}
