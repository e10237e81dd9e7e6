import {
  type AttributeRecord,
  AttributeSpec,
  type PrimSpec,
  type PropertySpec,
  RelationshipSpec,
  type StoredProperties,
} from '../../sdf/index.ts';
import { SPEC_TYPES } from './crate-format.ts';
import type { SpecTable } from './spec-table.ts';

/** Up to this many names, a scan costs less than a map. */
const SCAN_LIMIT = 32;
const NO_PATHS: readonly number[] = [];

/** The properties of one prim, which are looked up when they are first asked for. */
export class CrateProperties implements StoredProperties {
  private paths = NO_PATHS;
  private knownNames: readonly string[] | undefined = undefined;
  private places: Map<string, number> | undefined = undefined;

  constructor(
    private readonly specs: SpecTable,
    private readonly prim: number,
    private readonly namesOffset: number,
  ) {}

  get names(): readonly string[] {
    return this.knownNames ?? this.list();
  }

  has(name: string): boolean {
    return this.lookUp(name) >= 0;
  }

  findAttribute(name: string): AttributeRecord | undefined {
    const at = this.lookUp(name);
    const isAttribute = at >= 0 && this.specs.types[this.paths[at]] === SPEC_TYPES.attribute;
    return isAttribute ? this.specs.fieldsOf(this.paths[at]) : undefined;
  }

  build(owner: PrimSpec): PropertySpec[] {
    return this.names.map((name, at) => {
      const path = this.paths[at];
      const { typeName, variability = 'varying', custom, sharedFields } = this.specs.fieldsOf(path);
      const property =
        this.specs.types[path] === SPEC_TYPES.attribute
          ? new AttributeSpec(owner, name, typeName, variability, custom)
          : new RelationshipSpec(owner, name, variability, custom);
      property.adoptFields(sharedFields);
      return property;
    });
  }

  private list(): readonly string[] {
    const { specs } = this;
    this.paths = specs.findChildren(this.prim, specs.tokensAt(this.namesOffset), 1);
    this.knownNames = this.paths.map((path) => specs.nameOf(path));
    return this.knownNames;
  }

  private lookUp(name: string): number {
    const { names } = this;
    if (names.length <= SCAN_LIMIT) return names.indexOf(name);
    this.places ??= new Map(names.map((each, at) => [each, at]));
    return this.places.get(name) ?? -1;
  }
}
