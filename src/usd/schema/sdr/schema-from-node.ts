import {
  isIdentifier,
  isNamespacedIdentifier,
  type Layer,
  ListOp,
  Path,
  type PrimSpec,
  TypedValue,
} from '../../sdf/index.ts';
import type { SchemaRegistry } from '../../stage/definitions/index.ts';
import { dictionaryOf } from '../codegen/schema-class.ts';
import { addSchemaAttribute, dictionaryEntry, stringEntry, userDocEntries } from './schema-attribute.ts';
import { isTruthy, type SdrMetadata, type ShaderNode, type ShaderProperty } from './shader-node.ts';

export interface NodeSchemaOptions {
  registry: SchemaRegistry;
  /** Starts the name of the shader id, as in `ri:light:shaderId`. */
  renderContext: string;
  legacyAllowedTokens: boolean;
  warn(message: string): void;
}

const CONNECTABLE_FLAGS = [
  'providesUsdShadeConnectableAPIBehavior',
  'isUsdShadeContainer',
  'requiresUsdShadeEncapsulation',
];

const joinNames = (...names: string[]) => names.filter(Boolean).join(':');
const listOf = (metadata: SdrMetadata, key: string) => metadata.get(key)?.split('|').filter(Boolean) ?? [];

function className(node: ShaderNode, key: string, isAPI: boolean): string | undefined {
  const name = node.metadata.get(key);
  if (name !== undefined && !isIdentifier(name))
    throw new Error(`The ${key} of ${node.identifier}, "${name}", is not an identifier.`);
  return name && isAPI && !name.endsWith('API') ? `${name}API` : name;
}

function classCustomData(node: ShaderNode, isAPI: boolean) {
  const { metadata } = node;
  const tokens = (key: string) => (metadata.get(key) ? new TypedValue('token[]', listOf(metadata, key)) : undefined);
  const flags = CONNECTABLE_FLAGS.filter((key) => metadata.has(key)).map(
    (key) => [key, new TypedValue('bool', isTruthy(metadata.get(key)))] as const,
  );
  return dictionaryOf({
    apiSchemaType: stringEntry(isAPI ? 'singleApply' : undefined),
    className: stringEntry(className(node, 'tfTypeNameSuffix', isAPI)),
    apiSchemaAutoApplyTo: tokens('apiSchemaAutoApplyTo'),
    apiSchemaCanOnlyApplyTo: tokens('apiSchemaCanOnlyApplyTo'),
    extraPlugInfo: dictionaryEntry(isTruthy(metadata.get(CONNECTABLE_FLAGS[0])) ? new Map(flags) : undefined),
    ...userDocEntries(metadata.get('help')),
  });
}

/** The attribute name of each property that is not suppressed, inputs first. */
function attributeNames(node: ShaderNode, inputPrefix: string): Map<ShaderProperty, string> {
  const names = new Map<ShaderProperty, string>();
  for (const property of node.properties.toSorted((a, b) => Number(a.isOutput) - Number(b.isOutput))) {
    const { isOutput, metadata } = property;
    if (isTruthy(metadata.get('usdSuppressProperty'))) continue;
    const prefix = metadata.get('propertyNSPrefixOverride') ?? (isOutput ? 'outputs' : inputPrefix);
    const name = joinNames(prefix, property.name);
    if (!isNamespacedIdentifier(name))
      throw new Error(`${node.identifier} has a property with the invalid name "${name}".`);
    if (isOutput && (prefix !== 'outputs' || inputPrefix !== 'inputs')) {
      throw new Error(
        `${node.identifier} has the output ${property.name}, so it cannot override the namespace prefix.`,
      );
    }
    names.set(property, name);
  }
  return names;
}

/** Properties that the schemas named for pruning define already are left to them. */
function addProperties(prim: PrimSpec, node: ShaderNode, inputPrefix: string, options: NodeSchemaOptions): void {
  const { metadata } = node;
  const typed = prim.typeName ? '' : (metadata.get('typedSchemaForAttrPruning') ?? '');
  const pruned = options.registry.getPrimDefinition(typed, listOf(metadata, 'apiSchemasForAttrPruning')).properties;
  const names = attributeNames(node, inputPrefix);
  const renames = new Map([...names].map(([property, name]) => [property.name, name]));
  const rename = (expression: string) =>
    expression.replace(/"[^"]*"|'[^']*'|[\w:]+/g, (word) => renames.get(word) ?? word);
  for (const [property, name] of names) {
    const existing = pruned.get(name);
    if (!existing) addSchemaAttribute(prim, name, property, { ...options, rename });
    else if (existing.typeName !== property.typeName) {
      options.warn(
        `${node.identifier} has ${name} as a ${property.typeName}, but USD has it as a ${existing.typeName}.`,
      );
    }
  }
  if (names.size > 0) prim.setField('propertyOrder', [...new Set(names.values())]);
}

function addIdentifier(prim: PrimSpec, name: string, node: ShaderNode) {
  const attribute = prim.ensureAttribute(name, 'token', { variability: 'uniform' });
  attribute.setField('default', node.identifier);
  return attribute;
}

/** Writes a class for a shader into a `schema.usda`, in place of any of that name. False if the shader names none. */
export function updateSchemaWithNode(layer: Layer, node: ShaderNode, options: NodeSchemaOptions): boolean {
  const { metadata } = node;
  const isAPI = metadata.get('schemaKind') === 'singleApply';
  if (metadata.get('schemaKind') === 'multipleApply')
    throw new Error(`${node.identifier} cannot be a multiple-apply schema.`);
  const name = className(node, 'schemaName', isAPI);
  if (!name) return false;
  const baseName = className(node, 'schemaBase', false) ?? (isAPI ? 'APISchemaBase' : 'Typed');
  const base = options.registry.getSchemaDefinition(baseName);
  const isConnectable =
    base?.hasAPI('LightAPI') || ['NodeGraph', 'Shader', 'LightFilter'].some((each) => base?.isA(each));
  const inputPrefix = (isConnectable ? undefined : metadata.get('schemaPropertyNSPrefixOverride')) ?? 'inputs';

  layer.pseudoRoot.removeChild(name);
  const prim = layer.pseudoRoot.addChild(name, 'class', isAPI ? '' : name);
  prim.setField('inheritPaths', new ListOp({ explicit: [Path.root.appendChild(baseName)] }));
  prim.setField('customData', classCustomData(node, isAPI));
  const expanded = dictionaryOf(Object.fromEntries(node.openPages.map((page) => [page, new TypedValue('bool', true)])));
  prim.setField('uiHints', dictionaryOf({ displayGroupsExpanded: dictionaryEntry(expanded) }));
  addProperties(prim, node, inputPrefix, options);
  if (inputPrefix === 'inputs') {
    addIdentifier(prim, joinNames(options.renderContext, node.context, 'shaderId'), node).setField(
      'displayGroup',
      'Internal',
    );
  }
  if (base?.hasAPI('NodeDefAPI')) addIdentifier(prim, 'info:id', node);
  return true;
}
