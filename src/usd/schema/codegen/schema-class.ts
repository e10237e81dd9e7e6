import {
  type Dictionary,
  type FieldValue,
  Layer,
  LayerError,
  ListOp,
  type PrimSpec,
  type Spec,
  TypedValue,
} from '../../sdf/index.ts';
import { builtInSchemas, type SchemaInfo, type SchemaKind, schemaFamily } from '../../stage/definitions/index.ts';
import { properCase } from './write-classes.ts';

/** What the `GLOBAL` prim of a `schema.usda` says about its library. */
export interface Library {
  name: string;
  /** Where other libraries import its classes from. */
  path: string;
  prefix: string;
  isCodeless: boolean;
}

/** A class of a `schema.usda`, or one of OpenUSD's that it inherits from. */
export interface SchemaClass {
  identifier: string;
  className: string;
  /** `undefined` for OpenUSD's own. */
  library: Library | undefined;
  kind: SchemaKind;
  /** The strongest spec. */
  spec: PrimSpec;
  /** Every spec of the class and then of its bases, strongest first. */
  specs: PrimSpec[];
  base: SchemaClass | undefined;
}

const API_KINDS = new Map<unknown, SchemaKind>([
  ['singleApply', 'singleApplyAPI'],
  ['multipleApply', 'multipleApplyAPI'],
  ['nonApplied', 'nonAppliedAPI'],
]);

export function customData(spec: Spec, key: string): FieldValue | undefined {
  return spec.getField('customData')?.get(key)?.value;
}

export function customText(spec: Spec, key: string): string | undefined {
  const value = customData(spec, key);
  return typeof value === 'string' ? value : undefined;
}

export function dictionaryOf(entries: Record<string, TypedValue | undefined>): Dictionary | undefined {
  const present = Object.entries(entries).flatMap(([key, entry]) => (entry ? [[key, entry] as const] : []));
  return present.length > 0 ? new Map(present) : undefined;
}

export function schemaError(spec: Spec, reason: string): LayerError {
  return new LayerError(spec.layer.identifier, `Invalid schema definition at <${spec.path}>: ${reason}`);
}

export function readLibrary(layer: Layer): Library {
  const global = layer.pseudoRoot.child('GLOBAL');
  const name = global && customText(global, 'libraryName');
  if (!global || !name)
    throw new LayerError(layer.identifier, 'It needs a GLOBAL prim with a libraryName in its customData.');
  if (/[\\/]/.test(name)) throw schemaError(global, `the libraryName "${name}" cannot hold a slash.`);
  const isCodeless = customData(global, 'skipCodeGeneration') === true;
  const path = customText(global, 'libraryPath');
  if (path === undefined && !isCodeless)
    throw schemaError(global, 'it needs a libraryPath, or skipCodeGeneration = true.');
  return { name, path: path ?? '.', prefix: customText(global, 'libraryPrefix') ?? properCase(name), isCodeless };
}

/** Whether a sublayer is the `schema.usda` of one of OpenUSD's libraries, which the schema table stands in for. */
export function isBuiltInSource(assetPath: string): boolean {
  const library = /(?:^|\/)(\w+)\/schema\.usda$/.exec(assetPath)?.[1];
  return builtInSchemas().schemas.some((schema) => schema.library === library);
}

/** One of OpenUSD's schemas as the spec that its `schema.usda` would hold. */
function builtInSpec(schema: SchemaInfo): PrimSpec {
  const prim = Layer.createAnonymous().pseudoRoot.addChild(schema.identifier, 'class', '');
  if (schema.builtInAPIs) prim.setField('apiSchemas', new ListOp({ prepended: schema.builtInAPIs }));
  for (const { name, typeName, variability, fallback, metadata } of schema.readProperties()) {
    const spec = typeName ? prim.ensureAttribute(name, typeName, { variability }) : prim.ensureRelationship(name);
    spec.setField('default', fallback);
    for (const [field, value] of metadata) spec.setField(field, value);
    if (schema.overrides?.includes(name))
      spec.setField('customData', dictionaryOf({ apiSchemaOverride: new TypedValue('bool', true) }));
  }
  return prim;
}

function builtInClass(identifier: string | undefined): SchemaClass | undefined {
  const schema = builtInSchemas().findSchema(identifier ?? '');
  if (!schema) return undefined;
  const spec = builtInSpec(schema);
  const { className, kind } = schema;
  return {
    identifier: schema.identifier,
    className,
    library: undefined,
    kind,
    spec,
    specs: [spec],
    base: builtInClass(schema.base),
  };
}

function kindOf(spec: PrimSpec, base: SchemaClass | undefined): SchemaKind {
  if (!base) return 'abstractBase';
  const isTyped = base.identifier === 'Typed' || base.kind.endsWith('Typed');
  if (isTyped) return spec.typeName ? 'concreteTyped' : 'abstractTyped';
  const kind = API_KINDS.get(customData(spec, 'apiSchemaType') ?? 'singleApply');
  if (!kind) throw schemaError(spec, `its apiSchemaType must be one of ${[...API_KINDS.keys()].join(', ')}.`);
  return kind;
}

function readClass(name: string, layers: readonly Layer[], derived: readonly string[]): SchemaClass | undefined {
  const own = layers.flatMap((layer) => layer.pseudoRoot.child(name) ?? []);
  const spec = own.find((each) => each.specifier === 'class');
  if (!spec) return builtInClass(name);
  if (derived.some((each) => schemaFamily(each) === schemaFamily(name))) {
    throw schemaError(spec, 'a schema cannot inherit from itself, or from another version of itself.');
  }
  const bases = spec.getField('inheritPaths')?.apply() ?? [];
  if (bases.length > 1) throw schemaError(spec, `a schema inherits from one other at most, not ${bases.length}.`);
  const base = bases.length > 0 ? readClass(bases[0].name, layers, [...derived, name]) : undefined;
  if (bases.length > 0 && !base) throw schemaError(spec, `its base <${bases[0]}> is not defined in any sublayer.`);
  const library = readLibrary(spec.layer);
  const className = library.prefix + (customText(spec, 'className') ?? properCase(name));
  return {
    identifier: name,
    className,
    library,
    kind: kindOf(spec, base),
    spec,
    specs: [...own, ...(base?.specs ?? [])],
    base,
  };
}

/** The classes that the first layer defines. The others are its sublayers, strongest first. */
export function readSchemaClasses(layers: readonly Layer[]): SchemaClass[] {
  return layers[0].rootPrims.flatMap((prim) => (prim.specifier === 'class' && readClass(prim.name, layers, [])) || []);
}
