import type { FieldValue } from '../../sdf/index.ts';
import { nameForInstance, schemaFamily, splitAppliedName } from './schema-names.ts';
import type { PropertyDefinition } from './schema-plugin.ts';

/** All that a prim's type and applied API schemas say about it. Prims with the same schemas share one. */
export interface PrimDefinition {
  /** The concrete schema in effect, or `''` when the prim's type is empty or unknown. */
  readonly typeName: string;
  /** The built-in API schemas, then the authored ones that the registry knows, strongest first. */
  readonly appliedSchemas: readonly string[];
  readonly properties: ReadonlyMap<string, PropertyDefinition>;
  /** Fallbacks of prim metadata. */
  readonly metadata: ReadonlyMap<string, FieldValue>;
  /** Whether the type is the schema `identifier`, or inherits from it. */
  isA(identifier: string): boolean;
  /** Whether an API schema is applied. Without `instanceName`, any instance of a multiple-apply schema counts. */
  hasAPI(identifier: string, instanceName?: string): boolean;
}

/** Builds a definition from its schemas, strongest first. */
export class ComposedDefinition implements PrimDefinition {
  readonly typeName: string;
  readonly appliedSchemas: string[] = [];
  readonly properties = new Map<string, PropertyDefinition>();
  readonly metadata = new Map<string, FieldValue>();
  readonly #lineage: ReadonlySet<string>;
  readonly #appliedIdentifiers = new Set<string>();
  /** The applied name that holds each family and instance: only one version of a schema may apply. */
  readonly #versions = new Map<string, string>();

  /** `lineage` is the type and then its bases. */
  constructor(lineage: readonly string[]) {
    this.typeName = lineage[0] ?? '';
    this.#lineage = new Set(lineage);
  }

  isA(identifier: string): boolean {
    return this.#lineage.has(identifier);
  }

  hasAPI(identifier: string, instanceName?: string): boolean {
    if (!instanceName) return this.#appliedIdentifiers.has(identifier);
    return this.appliedSchemas.includes(`${identifier}:${instanceName}`);
  }

  /** Records API schemas as applied: all of them, or none if another version of one is applied already. */
  markApplied(names: readonly string[]): boolean {
    if (names.some((name) => (this.#versions.get(versionKey(name)) ?? name) !== name)) return false;
    for (const name of names) {
      if (this.#versions.has(versionKey(name))) continue;
      this.#versions.set(versionKey(name), name);
      this.appliedSchemas.push(name);
      this.#appliedIdentifiers.add(splitAppliedName(name)[0]);
    }
    return true;
  }

  /** Adds what `weaker` defines, as the given instance if it is a multiple-apply schema. */
  addWeaker(weaker: PrimDefinition, instance = ''): void {
    const rename = (name: string) => (instance ? nameForInstance(name, instance) : name);
    if (!this.markApplied(weaker.appliedSchemas.map(rename))) return;
    for (const [name, value] of weaker.metadata) if (!this.metadata.has(name)) this.metadata.set(name, value);
    for (const property of weaker.properties.values()) {
      this.addWeakerProperty(instance ? { ...property, name: rename(property.name) } : property);
    }
  }

  /** A property that is defined already takes only a missing fallback and `hidden` from a weaker one. */
  addWeakerProperty(weaker: PropertyDefinition): void {
    const stronger = this.properties.get(weaker.name);
    if (!stronger) {
      this.properties.set(weaker.name, weaker);
    } else if (stronger.typeName === weaker.typeName) {
      const hidden = [...weaker.metadata].filter(([key]) => key === 'hidden');
      const metadata = new Map([...hidden, ...stronger.metadata]);
      this.properties.set(weaker.name, { ...stronger, fallback: stronger.fallback ?? weaker.fallback, metadata });
    }
  }

  /** Changes the fallback and metadata of a built-in API schema's property, but never its type or variability. */
  overrideProperty(override: PropertyDefinition): void {
    const original = this.properties.get(override.name);
    if (original?.typeName !== override.typeName) return;
    const metadata = new Map([...original.metadata, ...override.metadata]);
    this.properties.set(override.name, { ...original, fallback: override.fallback ?? original.fallback, metadata });
  }
}

function versionKey(appliedName: string): string {
  const [identifier, instance] = splitAppliedName(appliedName);
  return `${schemaFamily(identifier)}:${instance}`;
}
