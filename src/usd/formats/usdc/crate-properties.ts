import {
  type AttributeRecord,
  AttributeSpec,
  type PrimSpec,
  type PropertyRecord,
  type PropertySpec,
  RelationshipSpec,
  type StoredProperties,
} from '../../sdf/index.ts';
import { SPEC_TYPES } from './crate-format.ts';
import type { NameList, SpecTable } from './spec-table.ts';

const NO_PATHS: readonly number[] = [];

/** The properties of one prim, which are looked up when they are first asked for. */
export class CrateProperties implements StoredProperties {
  private paths = NO_PATHS;
  private list: NameList | undefined = undefined;

  constructor(
    private readonly specs: SpecTable,
    private readonly prim: number,
    private readonly namesOffset: number,
  ) {}

  get names(): readonly string[] {
    return (this.list ?? this.readList()).names;
  }

  kindOf(name: string): PropertySpec['kind'] | undefined {
    const path = this.pathOf(name);
    if (path === undefined) return undefined;
    return this.isAttribute(path) ? 'attribute' : 'relationship';
  }

  find(name: string): PropertyRecord | undefined {
    const path = this.pathOf(name);
    return path === undefined ? undefined : this.specs.fieldsOf(path);
  }

  findAttribute(name: string): AttributeRecord | undefined {
    const path = this.pathOf(name);
    return path !== undefined && this.isAttribute(path) ? this.specs.fieldsOf(path) : undefined;
  }

  build(owner: PrimSpec): PropertySpec[] {
    return this.names.map((name, at) => {
      const path = this.paths[at];
      const { typeName, variability, custom, sharedFields } = this.specs.fieldsOf(path);
      const property = this.isAttribute(path)
        ? new AttributeSpec(owner, name, typeName, variability, custom)
        : new RelationshipSpec(owner, name, variability, custom);
      property.adoptFields(sharedFields);
      return property;
    });
  }

  private readList(): NameList {
    const { specs } = this;
    const listed = specs.nameListAt(this.namesOffset);
    this.paths = specs.findChildren(this.prim, listed.tokens, 1);
    // A damaged file may name properties that it does not hold.
    this.list = this.paths.length === listed.names.length ? listed : specs.nameListOf(this.paths);
    return this.list;
  }

  private pathOf(name: string): number | undefined {
    const at = (this.list ?? this.readList()).places.get(name);
    return at === undefined ? undefined : this.paths[at];
  }

  private isAttribute(path: number): boolean {
    return this.specs.types[path] === SPEC_TYPES.attribute;
  }
}
