// Generated from the schema table by `npx vitest run src/usd/schema/classes --update`.
import { UsdAPISchemaBase } from './base.ts';

export class UsdProfilesClaimsAPI extends UsdAPISchemaBase {
  static override readonly identifier: string = 'ClaimsAPI';
}
