import { FIELDS, type Value } from '../../sdf/index.ts';
import { metadataFieldsFromJson, valueFromJson } from './json-values.ts';
import type { PropertyDefinition, SchemaInfo, SchemaPlugin } from './schema-plugin.ts';
import table from './schemas.generated.json' with { type: 'json' };

/** A schema in the table that `scripts/generate-schema-table.py` writes. */
interface SchemaRow extends Omit<SchemaInfo, 'readProperties'> {
  /** Only those that the base lacks or defines differently. */
  properties?: Record<string, PropertyRow>;
}

interface PropertyRow {
  /** Missing for a relationship. */
  type?: string;
  uniform?: boolean;
  fallback?: unknown;
  metadata?: Record<string, unknown>;
}

const KINDS: [kind: string, base: string][] = [
  ['model', ''],
  ['component', 'model'],
  ['group', 'model'],
  ['assembly', 'group'],
  ['subcomponent', ''],
];

function propertyFromRow(name: string, { type = '', uniform, fallback, metadata = {} }: PropertyRow) {
  const fields = new Map<string, Value>();
  for (const [field, json] of Object.entries(metadata)) {
    const value = valueFromJson(json, FIELDS.get(field)?.type ?? '');
    if (value !== undefined) fields.set(field, value);
  }
  return {
    name,
    kind: type ? 'attribute' : 'relationship',
    typeName: type,
    variability: uniform || !type ? 'uniform' : 'varying',
    fallback: valueFromJson(fallback, type),
    metadata: fields,
  } satisfies PropertyDefinition;
}

/** The schemas that OpenUSD ships. */
export function builtInPlugin(): SchemaPlugin {
  const rows = table.schemas as unknown as SchemaRow[];
  const propertyRows = (row: SchemaRow | undefined): Record<string, PropertyRow> =>
    row ? { ...propertyRows(rows.find((each) => each.identifier === row.base)), ...row.properties } : {};
  return {
    name: 'usd',
    schemas: rows.map((row) => ({
      ...row,
      readProperties: () => Object.entries(propertyRows(row)).map(([name, each]) => propertyFromRow(name, each)),
    })),
    metadataFields: metadataFieldsFromJson(Object.entries(table.fields)),
    kinds: new Map(KINDS),
    autoApply: new Map(),
  };
}
