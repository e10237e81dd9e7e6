import {
  AssetPath,
  findValueType,
  PathExpression,
  typedArrayFor,
  type Value,
  type ValueType,
} from '../../sdf/index.ts';
import type { MetadataField } from './schema-plugin.ts';

/** An entry of a plugin's `SdfMetadata`. */
interface FieldJson {
  type?: unknown;
  appliesTo?: unknown;
  default?: unknown;
}

function componentFromJson(json: unknown, { scalar }: ValueType) {
  if (scalar === 'bool') return Boolean(json);
  if (scalar === 'string' || scalar === 'token') return String(json);
  if (scalar === 'asset') return new AssetPath(String(json));
  if (scalar === 'pathExpression') return new PathExpression(String(json));
  if (scalar === 'int64' || scalar === 'uint64') return BigInt(Math.trunc(Number(json)) || 0);
  return scalar === 'float' ? Math.fround(Number(json)) : Number(json);
}

/** The value that JSON spells for a type: tuples and arrays are lists, and infinities are strings. */
export function valueFromJson(json: unknown, typeName: string): Value | undefined {
  const type = findValueType(typeName);
  if (!type || json === undefined) return undefined;
  if (!Array.isArray(json)) return componentFromJson(json, type);
  const components = json.flat().map((each) => componentFromJson(each, type));
  const TypedArray = type.isArray ? typedArrayFor(type.scalar) : undefined;
  return (TypedArray ? Reflect.construct(TypedArray, [components]) : components) as Value;
}

export function metadataFieldsFromJson(
  fields: readonly (readonly [name: string, field: FieldJson])[],
): MetadataField[] {
  return fields.map(([name, field]) => ({
    name,
    typeName: String(field.type),
    appliesTo: [field.appliesTo ?? []].flat().map(String),
    fallback: valueFromJson(field.default, String(field.type)),
  }));
}
