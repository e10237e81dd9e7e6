// Generated from the schema table by `npx vitest run src/usd/schema/classes --update`.
import type { TypedAttribute } from './base.ts';
import { UsdGeomBoundable } from './usd-geom.generated.ts';

export class UsdProcGenerativeProcedural extends UsdGeomBoundable {
  static override readonly identifier: string = 'GenerativeProcedural';
  get proceduralSystemAttr(): TypedAttribute<string> { return this.attribute('proceduralSystem'); }
}
