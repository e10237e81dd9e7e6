import { writeUsda } from '../../formats/index.ts';
import { isIdentifier, type Layer } from '../../sdf/index.ts';
import type { JsonObject } from '../../stage/definitions/index.ts';
import { checkSchemaClass } from './check-schema.ts';
import { briefDoc, buildGeneratedSchema, generatedName } from './generated-schema.ts';
import {
  customData,
  customText,
  type Library,
  readLibrary,
  readSchemaClasses,
  type SchemaClass,
  schemaError,
} from './schema-class.ts';
import { type ClassDescription, type ClassProperty, camelCase, writeClasses } from './write-classes.ts';
import { writePlugInfo } from './write-plug-info.ts';

export interface PluginOptions {
  /** The `plugInfo.json` that is there already. */
  plugInfo?: JsonObject;
  /** `userDoc/schemaUserDoc.usda`. */
  userDoc?: Layer;
  namespaces?: readonly string[];
}

const classFile = (library: Library) => `${library.name}.generated.ts`;

/** A property that a base has keeps the base's accessor. An empty `apiName` asks for none. */
function classProperties(schema: SchemaClass): ClassProperty[] {
  const taken = new Set<string>();
  return schema.spec.properties.flatMap((property) => {
    const apiName = camelCase(customText(property, 'apiName') ?? property.name);
    const isInherited = schema.base?.specs.some((spec) => spec.property(property.name));
    if (!apiName || isInherited || customData(property, 'apiSchemaOverride')) return [];
    if (!isIdentifier(apiName))
      throw schemaError(property, `"${apiName}" cannot name an accessor: give it an apiName.`);
    if (taken.has(apiName + property.kind)) throw schemaError(property, `another property has the apiName ${apiName}.`);
    taken.add(apiName + property.kind);
    const typeName = property.kind === 'attribute' ? property.typeName : '';
    const allowedTokens = property.getField('allowedTokens');
    return { name: generatedName(schema, property.name), apiName, typeName, allowedTokens, doc: briefDoc([property]) };
  });
}

function describeClass(schema: SchemaClass): ClassDescription {
  const { className, identifier, base, spec } = schema;
  const baseClassName = base?.className ?? 'UsdSchemaBase';
  return { className, identifier, baseClassName, doc: briefDoc([spec]), properties: classProperties(schema) };
}

function writeModule(classes: readonly SchemaClass[], namespaces: readonly string[] | undefined): string {
  const moduleOf = (name: string) => {
    const library = classes.find(({ base }) => base?.className === name)?.base?.library;
    return library ? `${library.path}/${classFile(library)}` : 'usdlens';
  };
  const notice = 'Generated from schema.usda by `usdlens genschema`. Do not edit: extend these classes instead.';
  return writeClasses(classes.map(describeClass), { notice, moduleOf, namespaces });
}

/**
 * The files of a schema plugin by their names, from a `schema.usda` and then its sublayers.
 * Throws a `LayerError` if a class breaks a rule.
 */
export function generatePlugin(layers: readonly Layer[], options: PluginOptions = {}): Map<string, string> {
  const library = readLibrary(layers[0]);
  const classes = readSchemaClasses(layers);
  classes.forEach(checkSchemaClass);
  const files = new Map([
    ['generatedSchema.usda', writeUsda(buildGeneratedSchema(classes, options.userDoc))],
    ['plugInfo.json', writePlugInfo(library.name, classes, options.plugInfo)],
  ]);
  const isCodeless = library.isCodeless || classes.some(({ base }) => base?.library?.isCodeless);
  return isCodeless ? files : files.set(classFile(library), writeModule(classes, options.namespaces));
}
