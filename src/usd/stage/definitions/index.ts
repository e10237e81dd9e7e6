export { asObject, asStrings, type JsonObject, parseCommentedJson, parsePlugInfo } from './plug-info.ts';
export type { PrimDefinition } from './prim-definition.ts';
export { createSchemaPlugin, FIELDS_WITHOUT_FALLBACKS, readSchemaPlugins } from './read-plugin.ts';
export { INSTANCE_PLACEHOLDER, nameForInstance, schemaFamily, splitAppliedName } from './schema-names.ts';
export type { MetadataField, PropertyDefinition, SchemaInfo, SchemaKind, SchemaPlugin } from './schema-plugin.ts';
export { builtInSchemas, SchemaRegistry } from './schema-registry.ts';
