import type { PrimSpec } from './prim-spec.ts';
import type { AttributeSpec, PropertySpec } from './property-spec.ts';
import type { Field } from './spec.ts';

/** What a layer says about one property, whether or not a spec has been built for it. */
export interface PropertyRecord {
  /** A relationship has none. */
  readonly typeName?: string;
  readonly sharedFields: readonly Field[];
}

/** What it takes to resolve an attribute's value. */
export type AttributeRecord = Pick<AttributeSpec, 'typeName' | 'default' | 'timeSamples' | 'spline'>;

/** A prim's properties as its file holds them. Drawing a scene reads most of them without ever building their specs. */
export interface StoredProperties {
  /** Prims with the same names may share the list. */
  readonly names: readonly string[];
  find(name: string): PropertyRecord | undefined;
  findAttribute(name: string): AttributeRecord | undefined;
  build(owner: PrimSpec): PropertySpec[];
}
