import type { Resolver } from '../../ar/index.ts';
import { openLayer } from '../../formats/index.ts';
import { type FieldValue, type Layer, type PropertySpec, type Spec, VALUE_BLOCK } from '../../sdf/index.ts';
import { metadataFieldsFromJson } from './json-values.ts';
import { asObject, asStrings, type JsonObject, type PluginEntry, parsePlugInfo } from './plug-info.ts';
import type { PropertyDefinition, SchemaInfo, SchemaKind, SchemaPlugin } from './schema-plugin.ts';

/** Fields that say how prims compose or vary, for which a schema cannot give fallbacks. */
export const FIELDS_WITHOUT_FALLBACKS: readonly string[] = [
  ...['references', 'payload', 'specializes', 'variantSelection', 'variantSetNames', 'active', 'instanceable', 'kind'],
  ...['timeSamples', 'spline', 'connectionPaths', 'targetPaths', 'clips', 'clipSets'],
];

const STRUCTURE = [
  'specifier',
  'typeName',
  'inheritPaths',
  'apiSchemas',
  'customData',
  'custom',
  'variability',
  'default',
];

function fallbackMetadata(spec: Spec): Map<string, FieldValue> {
  const metadata = new Map<string, FieldValue>();
  for (const name of spec.listFields()) {
    const value = spec.getField(name);
    if (value !== undefined && !STRUCTURE.includes(name) && !FIELDS_WITHOUT_FALLBACKS.includes(name))
      metadata.set(name, value);
  }
  return metadata;
}

function propertyDefinition(spec: PropertySpec): PropertyDefinition {
  const { name, kind, variability } = spec;
  const fallback = spec.kind === 'attribute' && spec.default !== VALUE_BLOCK ? spec.default : undefined;
  const typeName = spec.kind === 'attribute' ? spec.typeName : '';
  return { name, kind, typeName, variability, fallback, metadata: fallbackMetadata(spec) };
}

function schemaInfo(className: string, type: JsonObject, library: string, layer: Layer): SchemaInfo {
  const identifier = String(type.schemaIdentifier ?? asObject(type.alias).UsdSchemaBase ?? className);
  const prim = layer.pseudoRoot.child(identifier);
  return {
    identifier,
    className,
    library,
    kind: type.schemaKind as SchemaKind,
    base: asStrings(type.bases).at(0),
    builtInAPIs: prim?.getField('apiSchemas')?.apply(),
    overrides: asStrings(prim?.getField('customData')?.get('apiSchemaOverridePropertyNames')?.value),
    autoApplyTo: asStrings(type.apiSchemaAutoApplyTo),
    canOnlyApplyTo: asStrings(type.apiSchemaCanOnlyApplyTo),
    allowedInstanceNames: asStrings(type.apiSchemaAllowedInstanceNames),
    metadata: prim && fallbackMetadata(prim),
    readProperties: () => prim?.properties.map(propertyDefinition) ?? [],
  };
}

/** A plugin from its entry in `plugInfo.json` and, if it has schemas, its `generatedSchema.usda`. */
export function createSchemaPlugin({ name, info }: PluginEntry, generatedSchema: Layer | undefined): SchemaPlugin {
  const section = (key: string) =>
    Object.entries(asObject(info[key])).map(([each, json]) => [each, asObject(json)] as const);
  return {
    name,
    schemas: section('Types').flatMap(([className, type]) =>
      generatedSchema && typeof type.schemaKind === 'string'
        ? [schemaInfo(className, type, name, generatedSchema)]
        : [],
    ),
    metadataFields: metadataFieldsFromJson(section('SdfMetadata')),
    kinds: new Map(section('Kinds').map(([kind, { baseKind }]) => [kind, String(baseKind ?? '')])),
    autoApply: new Map(
      section('AutoApplyAPISchemas').map(([api, json]) => [api, asStrings(json.apiSchemaAutoApplyTo)]),
    ),
  };
}

/** The plugins that one `plugInfo.json` declares itself, for `new SchemaRegistry(plugins)`. */
export async function readSchemaPlugins(plugInfo: string, resolver: Resolver): Promise<SchemaPlugin[]> {
  const identifier = resolver.identify(plugInfo);
  const { plugins } = parsePlugInfo(new TextDecoder().decode(await resolver.read(identifier)), identifier);
  const read = async (entry: PluginEntry) => {
    const path = entry.generatedSchemaPath;
    return createSchemaPlugin(entry, path ? await openLayer(resolver.identify(path, identifier), resolver) : undefined);
  };
  return Promise.all(plugins.map(read));
}
