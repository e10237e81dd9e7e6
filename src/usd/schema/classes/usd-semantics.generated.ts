// Generated from the schema table by `npx vitest run src/usd/schema/classes --update`.
import { type TypedAttribute, UsdAPISchemaBase } from './base.ts';

export class UsdSemanticsLabelsAPI extends UsdAPISchemaBase {
  static override readonly identifier: string = 'SemanticsLabelsAPI';
  get labelsAttr(): TypedAttribute<readonly string[]> { return this.attribute('semantics:labels:__INSTANCE_NAME__'); }
}
