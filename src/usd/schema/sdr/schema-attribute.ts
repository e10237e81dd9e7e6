import { type AttributeSpec, type Dictionary, getValueType, type PrimSpec, TypedValue } from '../../sdf/index.ts';
import { dictionaryOf } from '../codegen/schema-class.ts';
import { isTruthy, parseValue, type SdrMetadata, type ShaderProperty } from './shader-node.ts';

export const stringEntry = (text: string | undefined) => (text ? new TypedValue('string', text) : undefined);
export const dictionaryEntry = (entries: Dictionary | undefined) => entries && new TypedValue('dictionary', entries);

export function userDocEntries(doc: string | undefined) {
  return { userDoc: stringEntry(doc), userDocBrief: stringEntry(doc) };
}

function typedEntry(text: string | undefined, typeName: string): TypedValue | undefined {
  const type = getValueType(getValueType(typeName).elementName);
  const value = text ? parseValue(text, type.name) : undefined;
  return value === undefined ? undefined : new TypedValue(type.storageName, value);
}

/** `min` and `max` are hard limits and a slider's are soft, unless `strictLimits` says otherwise. */
function readLimits(metadata: SdrMetadata, typeName: string): Dictionary | undefined {
  const [range, slider] = ['', 'slider'].map((prefix) =>
    dictionaryOf({
      minimum: typedEntry(metadata.get(`${prefix}min`), typeName),
      maximum: typedEntry(metadata.get(`${prefix}max`), typeName),
    }),
  );
  const isStrict = metadata.has('strictLimits') ? isTruthy(metadata.get('strictLimits')) : range !== undefined;
  const [hard, soft] = isStrict ? [range ?? slider, range && slider] : [undefined, range ?? slider];
  return dictionaryOf({ hard: dictionaryEntry(hard), soft: dictionaryEntry(soft) });
}

/** A positive constraint fixes the length; a negative one asks for a multiple of it. */
function arraySizeConstraint(metadata: SdrMetadata): bigint | undefined {
  const [tupleSize, arraySize] = ['tupleSize', 'arraySize'].map((key) => Number.parseInt(metadata.get(key) ?? '', 10));
  if (tupleSize > 0) return BigInt(-tupleSize);
  return arraySize > 0 && !isTruthy(metadata.get('isDynamicArray')) ? BigInt(arraySize) : undefined;
}

/** Options with both labels and values become `valueLabels`, which this returns. Others become `allowedTokens`. */
function applyOptions(attribute: AttributeSpec, { options }: ShaderProperty, legacyAllowedTokens: boolean) {
  const labels = options.map(([label]) => label);
  const values = options.map(([, value]) => value);
  const isLabelled = labels.some(Boolean) && values.some(Boolean) && attribute.typeName !== 'asset';
  if (attribute.typeName === 'token' && options.length > 0 && (!isLabelled || legacyAllowedTokens)) {
    attribute.setField('allowedTokens', values.some(Boolean) ? values : labels);
  }
  const entries = options.map(([label, value]) => [label, typedEntry(value, attribute.typeName)] as const);
  if (!isLabelled || entries.some(([, entry]) => !entry)) return {};
  return {
    valueLabels: dictionaryEntry(dictionaryOf(Object.fromEntries(entries))),
    valueLabelsOrder: new TypedValue('token[]', labels),
  };
}

export interface AttributeOptions {
  /** Also writes `allowedTokens` where there are `valueLabels`. */
  legacyAllowedTokens: boolean;
  /** Puts the schema's property names into a `shownIf` expression. */
  rename(expression: string): string;
}

/** Adds a shader's property to its schema class as the attribute `name`. */
export function addSchemaAttribute(
  prim: PrimSpec,
  name: string,
  property: ShaderProperty,
  options: AttributeOptions,
): void {
  const { metadata } = property;
  const type = getValueType(
    property.typeName === 'string' && property.options.length > 0 ? 'token' : property.typeName,
  );
  const variability = metadata.get('usdVariability') === 'Uniform' ? 'uniform' : 'varying';
  const attribute = prim.ensureAttribute(name, type.name, { variability });
  attribute.setField('default', property.defaultValue);
  attribute.setField('customData', dictionaryOf(userDocEntries(metadata.get('help') || metadata.get('label'))));
  attribute.setField('limits', readLimits(metadata, type.name));
  if (type.isArray) attribute.setField('arraySizeConstraint', arraySizeConstraint(metadata));
  if (name.startsWith('inputs:') && !isTruthy(metadata.get('connectable') ?? '1')) {
    attribute.setField('connectability', 'interfaceOnly');
  }
  const hints = {
    hidden: metadata.get('widget') === 'null' ? new TypedValue('bool', true) : undefined,
    displayGroup: stringEntry(metadata.get('page')),
    displayName: stringEntry(metadata.get('label')),
    shownIf: stringEntry(options.rename(metadata.get('shownIf') ?? '')),
    ...applyOptions(attribute, property, options.legacyAllowedTokens),
  };
  attribute.setField('uiHints', dictionaryOf(hints));
  // Readers that predate uiHints look for these as fields of their own.
  for (const field of ['hidden', 'displayGroup', 'displayName'] as const)
    attribute.setField<string>(field, hints[field]?.value);
}
