import { builtInPlugin } from './built-in-plugin.ts';
import { ComposedDefinition, type PrimDefinition } from './prim-definition.ts';
import { INSTANCE_PLACEHOLDER, splitAppliedName } from './schema-names.ts';
import type { MetadataField, SchemaInfo, SchemaPlugin } from './schema-plugin.ts';

/** The schemas, metadata fields and kinds that a stage knows: OpenUSD's own, and those of the given plugins. */
export class SchemaRegistry {
  readonly plugins: readonly SchemaPlugin[];
  readonly #schemas = new Map<string, SchemaInfo>();
  readonly #byClassName = new Map<string, SchemaInfo>();
  readonly #fields = new Map<string, MetadataField>();
  readonly #kinds = new Map<string, string>();
  readonly #autoApply: [api: string, targets: readonly string[]][] = [];
  readonly #typeDefinitions = new Map<string, PrimDefinition>();
  readonly #schemaDefinitions = new Map<SchemaInfo, PrimDefinition>();
  readonly #composedDefinitions = new Map<string, PrimDefinition>();

  /** Where two plugins declare the same name, the earlier wins; OpenUSD's own come first. */
  constructor(plugins: readonly SchemaPlugin[] = []) {
    this.plugins = plugins;
    for (const plugin of [builtInPlugin(), ...plugins]) {
      for (const schema of plugin.schemas) this.#addSchema(schema);
      for (const field of plugin.metadataFields) if (!this.#fields.has(field.name)) this.#fields.set(field.name, field);
      for (const [kind, base] of plugin.kinds) if (!this.#kinds.has(kind)) this.#kinds.set(kind, base);
      this.#autoApply.push(...plugin.autoApply);
    }
  }

  /** Every schema, in the order of registration. */
  get schemas(): SchemaInfo[] {
    return [...this.#schemas.values()];
  }

  findSchema(identifier: string): SchemaInfo | undefined {
    return this.#schemas.get(identifier);
  }

  /** The identifier of a schema, then those of its bases. Empty if it is unknown. */
  getLineage(identifier: string): string[] {
    const lineage: string[] = [];
    let schema = this.#schemas.get(identifier);
    while (schema && !lineage.includes(schema.identifier)) {
      lineage.push(schema.identifier);
      schema = this.#byClassName.get(schema.base ?? '') ?? this.#schemas.get(schema.base ?? '');
    }
    return lineage;
  }

  /**
   * The definition of a prim with this type and these authored API schemas.
   * @param fallbackTypes A stage's `fallbackPrimTypes`, which an unknown type is looked up in.
   */
  getPrimDefinition(
    typeName: string,
    apiSchemas: readonly string[] = [],
    fallbackTypes?: ReadonlyMap<string, readonly string[]>,
  ): PrimDefinition {
    const cached = apiSchemas.length === 0 && typeName !== '' ? this.#typeDefinitions.get(typeName) : undefined;
    if (cached) return cached;
    const standIns = this.#isConcrete(typeName) ? undefined : fallbackTypes?.get(typeName);
    const typed = this.#typeDefinition(standIns?.find((name) => this.#isConcrete(name)) ?? typeName);
    if (apiSchemas.length === 0) return typed;

    const key = `${typed.typeName}\n${apiSchemas.join('\n')}`;
    const known = this.#composedDefinitions.get(key);
    if (known) return known;
    const definition = new ComposedDefinition(this.getLineage(typed.typeName));
    definition.addWeaker(typed);
    this.#applyAPIs(definition, apiSchemas, []);
    this.#composedDefinitions.set(key, definition);
    return definition;
  }

  /** The definition of one schema of any kind. A multiple-apply schema's names hold `__INSTANCE_NAME__`. */
  getSchemaDefinition(identifier: string): PrimDefinition | undefined {
    const schema = this.#schemas.get(identifier);
    return schema && this.#schemaDefinition(schema, []);
  }

  getMetadataField(name: string): MetadataField | undefined {
    return this.#fields.get(name);
  }

  hasKind(kind: string): boolean {
    return this.#kinds.has(kind);
  }

  /** Whether `kind` is `base` or derives from it, as `assembly` does from `group` and `model`. */
  kindIsA(kind: string, base: string): boolean {
    let current: string | undefined = kind;
    // The count ends a cycle in a plugin's kinds.
    for (let steps = 0; current && steps <= this.#kinds.size; steps++, current = this.#kinds.get(current)) {
      if (current === base) return true;
    }
    return false;
  }

  #addSchema(schema: SchemaInfo): void {
    if (this.#schemas.has(schema.identifier)) return;
    this.#schemas.set(schema.identifier, schema);
    this.#byClassName.set(schema.className, schema);
    if (schema.autoApplyTo) this.#autoApply.push([schema.identifier, schema.autoApplyTo]);
  }

  #isConcrete(typeName: string): boolean {
    return this.#schemas.get(typeName)?.kind === 'concreteTyped';
  }

  #typeDefinition(typeName: string): PrimDefinition {
    const key = this.#isConcrete(typeName) ? typeName : '';
    let definition = this.#typeDefinitions.get(key);
    if (!definition) {
      definition = this.getSchemaDefinition(key) ?? new ComposedDefinition([]);
      this.#typeDefinitions.set(key, definition);
    }
    return definition;
  }

  /** `including` holds the schemas that are being built around this one, which it may not include again. */
  #schemaDefinition(schema: SchemaInfo, including: readonly SchemaInfo[]): PrimDefinition {
    const known = this.#schemaDefinitions.get(schema);
    if (known) return known;
    const { identifier, kind, overrides = [] } = schema;
    const definition = new ComposedDefinition(kind.endsWith('API') ? [] : this.getLineage(identifier));
    if (kind === 'singleApplyAPI') definition.markApplied([identifier]);
    if (kind === 'multipleApplyAPI') definition.markApplied([`${identifier}:${INSTANCE_PLACEHOLDER}`]);
    for (const [name, value] of schema.metadata ?? []) definition.metadata.set(name, value);

    const properties = schema.readProperties();
    for (const each of properties) if (!overrides.includes(each.name)) definition.addWeakerProperty(each);
    this.#applyAPIs(definition, this.#includedAPIs(schema), [...including, schema]);
    for (const each of properties) if (overrides.includes(each.name)) definition.overrideProperty(each);
    // Inside a cycle of inclusions, a definition depends on where the cycle was entered.
    if (including.length === 0) this.#schemaDefinitions.set(schema, definition);
    return definition;
  }

  /** The built-in API schemas, then the auto-applied ones in reverse order of name, so that later versions win. */
  #includedAPIs(schema: SchemaInfo): string[] {
    const lineage = this.getLineage(schema.identifier);
    const autoApplied = this.#autoApply
      .filter(([, targets]) => targets.some((target) => lineage.includes(target)))
      .map(([api]) => api)
      .sort((a, b) => b.localeCompare(a, 'en', { numeric: true }));
    const isTemplate = schema.kind === 'multipleApplyAPI';
    return [...(schema.builtInAPIs ?? []), ...autoApplied].filter(
      (name) => name.includes(INSTANCE_PLACEHOLDER) === isTemplate,
    );
  }

  #applyAPIs(definition: ComposedDefinition, names: readonly string[], including: readonly SchemaInfo[]): void {
    for (const name of names) {
      const [identifier, instance] = splitAppliedName(name);
      const api = this.#schemas.get(identifier);
      if (api?.kind !== (instance ? 'multipleApplyAPI' : 'singleApplyAPI') || including.includes(api)) continue;
      definition.addWeaker(this.#schemaDefinition(api, including), instance);
    }
  }
}

let builtIn: SchemaRegistry | undefined;

/** The registry of OpenUSD's own schemas, which stages share unless they are given another. */
export function builtInSchemas(): SchemaRegistry {
  builtIn ??= new SchemaRegistry();
  return builtIn;
}
