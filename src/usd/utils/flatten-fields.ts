import { FIELDS, type FieldValue, TypedValue } from '../sdf/index.ts';
import type { SchemaRegistry } from '../stage/definitions/index.ts';

/** Whether Sdf or a schema plugin declares a field where it stands. As in OpenUSD, flattening leaves the others out. */
export function isDeclared(field: string, value: FieldValue | undefined, registry: SchemaRegistry): boolean {
  if (!FIELDS.has(field)) return registry.getMetadataField(field) !== undefined;
  return field === 'default' || !(value instanceof TypedValue && value.type === 'unregistered');
}
