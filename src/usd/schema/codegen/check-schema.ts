import { isIdentifier, type PropertySpec } from '../../sdf/index.ts';
import { FIELDS_WITHOUT_FALLBACKS, schemaFamily } from '../../stage/definitions/index.ts';
import { customData, type SchemaClass, schemaError } from './schema-class.ts';

/** The `customData` keys that only some kinds of schema may have. */
const KINDS_BY_KEY = {
  apiSchemaAllowedInstanceNames: ['multipleApplyAPI'],
  apiSchemaAutoApplyTo: ['singleApplyAPI'],
  apiSchemaCanOnlyApplyTo: ['singleApplyAPI', 'multipleApplyAPI'],
  apiSchemaInstances: ['multipleApplyAPI'],
  fallbackTypes: ['concreteTyped'],
  propertyNamespacePrefix: ['multipleApplyAPI'],
};

const API_FIELDS = [
  'specifier',
  'inheritPaths',
  'customData',
  'documentation',
  'apiSchemas',
  'propertyOrder',
  'uiHints',
];

function findNamingFault({ identifier, className, kind, spec, base }: SchemaClass): string | undefined {
  const isAPI = kind.endsWith('API');
  if (spec.typeName && spec.typeName !== identifier) return `its type, ${spec.typeName}, must be its own name.`;
  if (!base && !['Typed', 'APISchemaBase'].includes(identifier)) return 'it must inherit from Typed or APISchemaBase.';
  if (spec.typeName && kind !== 'concreteTyped') return 'a class with a type must inherit from Typed.';
  if (/_0\d*$|_\d+_\d+$/.test(identifier)) return 'a version is written once, from _1 up and without leading zeros.';
  if (base && isAPI !== schemaFamily(identifier).endsWith('API')) {
    return isAPI ? 'the name of an API schema must end in API.' : 'the name of a typed schema cannot end in API.';
  }
  return isIdentifier(className) ? undefined : `"${className}" cannot be the name of a class.`;
}

function findStructureFault({ kind, spec, base }: SchemaClass): string | undefined {
  const misplaced = Object.entries(KINDS_BY_KEY).find(([key, kinds]) => customData(spec, key) && !kinds.includes(kind));
  if (misplaced) return `${misplaced[0]} is only for ${misplaced[1].join(' and ')} schemas.`;
  const apis = spec.getField('apiSchemas');
  if (apis && apis.allItems().length !== apis.prepended.length) return 'it may only prepend to apiSchemas.';
  if (!kind.endsWith('API')) return undefined;
  if (base?.identifier !== 'APISchemaBase' && (kind !== 'nonAppliedAPI' || base?.kind !== kind)) {
    return 'an API schema must inherit directly from APISchemaBase, unless it and its base are both non-applied.';
  }
  if (
    kind === 'multipleApplyAPI' &&
    Boolean(customData(spec, 'propertyNamespacePrefix')) !== spec.properties.length > 0
  ) {
    return 'a multiple-apply schema has a propertyNamespacePrefix if, and only if, it has properties.';
  }
  const field = spec.listFields().find((name) => !API_FIELDS.includes(name));
  return field && `an API schema cannot give a fallback for ${field}.`;
}

function findPropertyFault(property: PropertySpec, { base }: SchemaClass): string | undefined {
  if (property.kind === 'attribute' && !property.type) return `${property.typeName} is not a value type.`;
  const inherited = base?.specs.flatMap((spec) => spec.property(property.name) ?? []) ?? [];
  const isOverride = (spec: PropertySpec) => customData(spec, 'apiSchemaOverride') === true;
  if (isOverride(property) && !inherited.every(isOverride))
    return 'an inherited property cannot become an apiSchemaOverride.';
  return undefined;
}

/** Throws a `LayerError` at the first rule of schemas that the class breaks. */
export function checkSchemaClass(schema: SchemaClass): void {
  const fault = findNamingFault(schema) ?? findStructureFault(schema);
  if (fault) throw schemaError(schema.spec, fault);
  for (const spec of [schema.spec, ...schema.spec.properties]) {
    const field = FIELDS_WITHOUT_FALLBACKS.find((name) => spec.hasField(name));
    if (field) throw schemaError(spec, `a schema cannot give a fallback for ${field}.`);
  }
  for (const property of schema.spec.properties) {
    const propertyFault = findPropertyFault(property, schema);
    if (propertyFault) throw schemaError(property, propertyFault);
  }
}
