import type { PrimSpec } from './prim-spec.ts';
import type { AttributeSpec, PropertySpec } from './property-spec.ts';
import type { Spec } from './spec.ts';

/** What it takes to read a property's metadata and targets. */
export type PropertyRecord = Pick<Spec, 'getField' | 'hasField'>;

/** What it takes to resolve an attribute's value. */
export type AttributeRecord = Pick<AttributeSpec, 'typeName' | 'default' | 'timeSamples' | 'spline'>;

/** A prim's properties as its file holds them. Drawing a scene reads them without ever building their specs. */
export interface StoredProperties {
  /** Prims with the same names may share the list. */
  readonly names: readonly string[];
  kindOf(name: string): PropertySpec['kind'] | undefined;
  find(name: string): PropertyRecord | undefined;
  findAttribute(name: string): AttributeRecord | undefined;
  build(owner: PrimSpec): PropertySpec[];
}
