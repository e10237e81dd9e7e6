import type { Path, Value } from '../../sdf/index.ts';
import { nameForInstance } from '../../stage/definitions/index.ts';
import type { Attribute, Prim, Relationship, Stage, Time } from '../../stage/index.ts';

/** An attribute whose value has the type that its schema declares. */
export type TypedAttribute<T extends Value> = {
  get(time?: Time): T | undefined;
  set(value: T, time?: Time): void;
} & Omit<Attribute, 'get' | 'set'>;

/** The parameters of a function that takes a prim first, for the method that supplies it. */
export type AfterPrim<F> = F extends (prim: Prim, ...rest: infer Rest) => unknown ? Rest : never;

interface SchemaClass<T> {
  readonly identifier: string;
  new (prim: Prim, instanceName?: string): T;
}

/** A prim, seen through one of its schemas. The constructor does not check the prim; `from` and `get` do. */
export abstract class UsdSchemaBase {
  /** The name that layers use for the schema, such as `Mesh`. */
  static readonly identifier: string = '';

  constructor(
    readonly prim: Prim,
    /** Which instance of a multiple-apply schema this is. Otherwise empty. */
    readonly instanceName = '',
  ) {}

  /** The names of the schema's attributes, inherited ones too. */
  getSchemaAttributeNames(): string[] {
    const { identifier } = this.constructor as typeof UsdSchemaBase;
    const properties = this.prim.stage.registry.getSchemaDefinition(identifier)?.properties.values() ?? [];
    return [...properties].flatMap(({ kind, name }) =>
      kind === 'attribute' ? nameForInstance(name, this.instanceName) : [],
    );
  }

  protected attribute<T extends Value>(template: string): TypedAttribute<T> {
    const name = nameForInstance(template, this.instanceName);
    return this.prim.getAttribute(name) ?? this.#missing(name);
  }

  protected relationship(template: string): Relationship {
    const name = nameForInstance(template, this.instanceName);
    return this.prim.getRelationship(name) ?? this.#missing(name);
  }

  #missing(name: string): never {
    const { identifier } = this.constructor as typeof UsdSchemaBase;
    const isKnown = this.prim.stage.registry.findSchema(identifier) !== undefined;
    const reason = isKnown
      ? `it does not have the schema ${identifier}`
      : `the plugin of ${identifier} is not registered`;
    throw new Error(`<${this.prim.path}> has no ${name}: ${reason}.`);
  }
}

// biome-ignore-start lint/complexity/noThisInStatic: these act for whichever schema class they are called on

/** The base of schemas that are a prim's type. */
export class UsdTyped extends UsdSchemaBase {
  static override readonly identifier: string = 'Typed';

  /** `undefined` unless the prim is of this type. */
  static from<T>(this: SchemaClass<T>, prim: Prim | undefined): T | undefined {
    return prim?.isA(this.identifier) ? new this(prim) : undefined;
  }

  static get<T>(this: SchemaClass<T>, stage: Stage, path: Path | string): T | undefined {
    const prim = stage.getPrimAtPath(path);
    return prim?.isA(this.identifier) ? new this(prim) : undefined;
  }

  /** Defines a prim of this type at the stage's edit target. */
  static define<T>(this: SchemaClass<T>, stage: Stage, path: Path | string): T {
    if (stage.registry.findSchema(this.identifier)?.kind.startsWith('abstract')) {
      throw new Error(`Cannot define <${path}>: ${this.identifier} is an abstract schema.`);
    }
    return new this(stage.definePrim(path, this.identifier));
  }
}

function hasSchema(prim: Prim | undefined, identifier: string, instanceName?: string): prim is Prim {
  return (
    prim?.hasAPI(identifier, instanceName) || prim?.stage.registry.findSchema(identifier)?.kind === 'nonAppliedAPI'
  );
}

/** The base of schemas that add to a prim of any type. */
export class UsdAPISchemaBase extends UsdSchemaBase {
  static override readonly identifier: string = 'APISchemaBase';

  /** `undefined` unless the schema is applied to the prim, or is one that needs no applying. */
  static from<T>(this: SchemaClass<T>, prim: Prim | undefined, instanceName?: string): T | undefined {
    return hasSchema(prim, this.identifier, instanceName) ? new this(prim, instanceName) : undefined;
  }

  static get<T>(this: SchemaClass<T>, stage: Stage, path: Path | string, instanceName?: string): T | undefined {
    const prim = stage.getPrimAtPath(path);
    return hasSchema(prim, this.identifier, instanceName) ? new this(prim, instanceName) : undefined;
  }

  /** Whether the schema allows the prim's type and the instance name. */
  static canApply(prim: Prim, instanceName = ''): boolean {
    const schema = prim.stage.registry.findSchema(this.identifier);
    if (schema?.kind !== (instanceName ? 'multipleApplyAPI' : 'singleApplyAPI')) return false;
    const { canOnlyApplyTo = [], allowedInstanceNames = [] } = schema;
    if (allowedInstanceNames.length > 0 && !allowedInstanceNames.includes(instanceName)) return false;
    return canOnlyApplyTo.length === 0 || canOnlyApplyTo.some((type) => prim.isA(type));
  }

  /** Adds the schema to the prim's `apiSchemas` at the stage's edit target. */
  static override apply<T>(this: SchemaClass<T>, prim: Prim, instanceName?: string): T {
    prim.applyAPI(this.identifier, instanceName);
    return new this(prim, instanceName);
  }
}

// biome-ignore-end lint/complexity/noThisInStatic: as above
