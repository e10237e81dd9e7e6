import type { PrimSpec } from './prim-spec.ts';
import type { AttributeSpec, PropertySpec } from './property-spec.ts';

/** What it takes to resolve an attribute's value. */
export type AttributeRecord = Pick<AttributeSpec, 'typeName' | 'default' | 'timeSamples' | 'spline'>;

/** A prim's properties as its file holds them. Drawing a scene reads most of them without ever building their specs. */
export interface StoredProperties {
  /** Prims with the same names may share the list. */
  readonly names: readonly string[];
  has(name: string): boolean;
  findAttribute(name: string): AttributeRecord | undefined;
  build(owner: PrimSpec): PropertySpec[];
}
