import {
  compareDictionaryOrder,
  type Dictionary,
  Layer,
  ListOp,
  mergeDictionaries,
  type PrimSpec,
  type PropertySpec,
  type Spec,
  TypedValue,
} from '../../sdf/index.ts';
import { INSTANCE_PLACEHOLDER, splitAppliedName } from '../../stage/definitions/index.ts';
import { customData, customText, dictionaryOf, type SchemaClass } from './schema-class.ts';

const NOT_COPIED = ['specifier', 'inheritPaths', 'apiSchemas', 'customData', 'documentation'];
const MAX_BRIEF_LENGTH = 500;

function instanceTemplate(prefix: string, suffix: string): string {
  return [prefix, INSTANCE_PLACEHOLDER, suffix === INSTANCE_PLACEHOLDER ? '' : suffix].filter(Boolean).join(':');
}

/** A property's name in `generatedSchema.usda`: that of a multiple-apply schema gains the prefix and the instance. */
export function generatedName({ spec }: SchemaClass, name: string): string {
  const prefix = customText(spec, 'propertyNamespacePrefix');
  return prefix ? instanceTemplate(prefix, name) : name;
}

/** The strongest `userDocBrief`, or else the first sentence of the strongest documentation. */
export function briefDoc(specs: readonly Spec[]): string | undefined {
  const brief = specs.map((spec) => customText(spec, 'userDocBrief')).find(Boolean);
  const documentation = specs.map((spec) => spec.getField('documentation')).find(Boolean);
  if (brief || !documentation) return brief?.trim();
  const sentence = documentation.split(/\.[ \n]/)[0].trim();
  if (sentence.length > MAX_BRIEF_LENGTH) return `${sentence.slice(0, MAX_BRIEF_LENGTH)}...`;
  return sentence.endsWith('.') ? sentence : `${sentence}.`;
}

function briefEntry(specs: readonly Spec[]): TypedValue | undefined {
  const brief = briefDoc(specs);
  return brief ? new TypedValue('string', brief) : undefined;
}

function composeFields(specs: readonly Spec[], target: Spec): void {
  for (const spec of specs.toReversed()) {
    for (const name of spec.listFields().filter((each) => !NOT_COPIED.includes(each))) {
      const [value, weaker] = [spec.getField(name), target.getField(name)];
      const merges = value instanceof Map && weaker instanceof Map;
      target.setField(name, merges ? mergeDictionaries(value as Dictionary, weaker as Dictionary) : value);
    }
  }
}

function builtInAPIs({ specs, kind }: SchemaClass): readonly string[] {
  const names = specs.reduceRight<readonly string[]>(
    (weaker, spec) => spec.getField('apiSchemas')?.apply(weaker) ?? weaker,
    [],
  );
  return kind === 'multipleApplyAPI' ? names.map((name) => instanceTemplate(...splitAppliedName(name))) : names;
}

function propertyStacks({ specs }: SchemaClass): PropertySpec[][] {
  const names = [...new Set(specs.flatMap((spec) => spec.properties.map(({ name }) => name)))];
  return names.sort(compareDictionaryOrder).map((name) => specs.flatMap((spec) => spec.property(name) ?? []));
}

function addClass(root: PrimSpec, schema: SchemaClass, userDoc: PrimSpec | undefined): void {
  const prim = root.addChild(schema.identifier, 'class', '');
  composeFields(schema.specs, prim);
  prim.setField('typeName', schema.spec.typeName);
  const apis = builtInAPIs(schema);
  if (apis.length > 0) prim.setField('apiSchemas', new ListOp({ explicit: apis }));

  const overrides: string[] = [];
  for (const stack of propertyStacks(schema)) {
    const [strongest] = stack;
    const name = generatedName(schema, strongest.name);
    const property = strongest.kind === 'attribute' ? prim.ensureAttribute(name, '') : prim.ensureRelationship(name);
    const documented = userDoc?.property(strongest.name);
    composeFields(
      stack.filter(({ kind }) => kind === strongest.kind),
      property,
    );
    property.setField(
      'customData',
      dictionaryOf({ userDocBrief: briefEntry(documented ? [documented, ...stack] : stack) }),
    );
    if (customData(strongest, 'apiSchemaOverride') === true) overrides.push(name);
  }
  const entries = {
    apiSchemaOverridePropertyNames: overrides.length > 0 ? new TypedValue('token[]', overrides.sort()) : undefined,
    userDocBrief: briefEntry(userDoc ? [userDoc, schema.spec] : [schema.spec]),
  };
  prim.setField('customData', dictionaryOf(entries));
}

/** The layer that registries read: each class with all that it inherits. `userDoc` may override the brief docs. */
export function buildGeneratedSchema(classes: readonly SchemaClass[], userDoc?: Layer): Layer {
  const layer = Layer.createAnonymous('generatedSchema.usda');
  layer.setField('comment', 'Generated from schema.usda by usdlens genschema. Do not edit.');
  for (const schema of classes) addClass(layer.pseudoRoot, schema, userDoc?.pseudoRoot.child(schema.identifier));
  const fallbackTypes = classes.map(({ identifier, spec }) => [
    identifier,
    spec.getField('customData')?.get('fallbackTypes'),
  ]);
  layer.setField('fallbackPrimTypes', dictionaryOf(Object.fromEntries(fallbackTypes)));
  return layer;
}
