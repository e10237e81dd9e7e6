import type { FieldValue, Value } from '../../sdf/index.ts';

export type SchemaKind =
  'abstractBase' | 'abstractTyped' | 'concreteTyped' | 'nonAppliedAPI' | 'singleApplyAPI' | 'multipleApplyAPI';

/** A property that a schema gives to its prims, whether or not a layer mentions it. */
export interface PropertyDefinition {
  readonly name: string;
  readonly kind: 'attribute' | 'relationship';
  /** An attribute's value type, such as `point3f[]`. Empty for a relationship. */
  readonly typeName: string;
  readonly variability: 'varying' | 'uniform';
  /** The value when none is authored. Shared by every prim: do not change it. */
  readonly fallback: Value | undefined;
  /** Fallbacks of metadata, such as `allowedTokens` and `displayGroup`. */
  readonly metadata: ReadonlyMap<string, FieldValue>;
}

/** One schema, as its plugin declares it. Other schemas are named by their identifiers. */
export interface SchemaInfo {
  /** The name that layers use, such as `Mesh` or `CollectionAPI`. */
  readonly identifier: string;
  /** The name that `plugInfo.json` files use, such as `UsdGeomMesh`. */
  readonly className: string;
  readonly library: string;
  readonly kind: SchemaKind;
  /** The identifier or class name of the schema that this one inherits from. */
  readonly base?: string;
  /** API schemas that come with this one, strongest first. */
  readonly builtInAPIs?: readonly string[];
  /** Properties that only adjust one of a built-in API schema. */
  readonly overrides?: readonly string[];
  readonly autoApplyTo?: readonly string[];
  readonly canOnlyApplyTo?: readonly string[];
  readonly allowedInstanceNames?: readonly string[];
  /** Fallbacks of prim metadata. */
  readonly metadata?: ReadonlyMap<string, FieldValue>;
  /** Its own and its inherited properties, without those of built-in API schemas. */
  readProperties(): PropertyDefinition[];
}

/** A metadata field that a plugin adds to the core's, such as `upAxis`. */
export interface MetadataField {
  readonly name: string;
  readonly typeName: string;
  /** Some of `layers`, `prims`, `properties`, `attributes`, `relationships` and `variants`. Empty means all. */
  readonly appliesTo: readonly string[];
  readonly fallback: Value | undefined;
}

/** What one plugin adds to a `SchemaRegistry`. */
export interface SchemaPlugin {
  readonly name: string;
  readonly schemas: readonly SchemaInfo[];
  readonly metadataFields: readonly MetadataField[];
  /** Each new kind, with its base kind or `''`. */
  readonly kinds: ReadonlyMap<string, string>;
  /** API schemas, perhaps of other plugins, with the schemas that they are applied to automatically. */
  readonly autoApply: ReadonlyMap<string, readonly string[]>;
}
