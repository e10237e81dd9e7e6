import { Path } from '../paths/path.ts';
import type { FieldValue, Specifier, Variability } from '../values/fields.ts';
import type { Layer } from './layer.ts';
import { NamedList } from './named-list.ts';
import { AttributeSpec, type PropertySpec, RelationshipSpec } from './property-spec.ts';
import { Spec } from './spec.ts';
import type { AttributeRecord, PropertyRecord, StoredProperties } from './stored-properties.ts';

export interface PropertyOptions {
  variability?: Variability;
  custom?: boolean;
}

type PropertyLoader = (prim: PrimSpec) => PropertySpec[];

const NONE: readonly never[] = [];

/**
 * A prim, a variant, or the layer's pseudo-root, whose fields are the layer's metadata.
 * Names are not checked here: see `isIdentifier`. Author through the methods, which tell the layer's listeners.
 */
export class PrimSpec extends Spec {
  private childList: NamedList<PrimSpec> | undefined = undefined;
  private propertyList: NamedList<PropertySpec> | undefined = undefined;
  /** Until `propertyList` is built from it. */
  private stored: StoredProperties | undefined = undefined;
  private variantSetList: NamedList<VariantSetSpec> | undefined = undefined;
  private knownPath: Path | undefined = undefined;

  constructor(
    private readonly owningLayer: Layer,
    /** The prim or variant that holds this. For a variant, the owner of its set. */
    readonly parent: PrimSpec | undefined,
    readonly name: string,
    public specifier: Specifier = 'over',
    /** Empty if there is none. */
    public typeName = '',
    /** The set that this belongs to, if it is a variant. */
    readonly owningVariantSet: VariantSetSpec | undefined = undefined,
  ) {
    super();
  }

  get kind(): 'pseudoRoot' | 'prim' | 'variant' {
    return this.owningVariantSet ? 'variant' : this.parent ? 'prim' : 'pseudoRoot';
  }

  get layer(): Layer {
    return this.owningLayer;
  }

  get path(): Path {
    const { parent, owningVariantSet, name } = this;
    if (!parent) return Path.root;
    this.knownPath ??= owningVariantSet
      ? parent.path.appendVariantSelection(owningVariantSet.name, name)
      : parent.path.appendChild(name);
    return this.knownPath;
  }

  /** In authored order, before `primOrder` is applied. Copy the list before removing in a loop. */
  get children(): readonly PrimSpec[] {
    return this.childList?.items ?? NONE;
  }

  /** In authored order, before `propertyOrder` is applied. */
  get properties(): readonly PropertySpec[] {
    return this.loadProperties()?.items ?? NONE;
  }

  /** @internal The names of `properties`, without building them. */
  get propertyNames(): readonly string[] {
    return this.stored?.names ?? this.propertyList?.names ?? NONE;
  }

  get variantSets(): readonly VariantSetSpec[] {
    return this.variantSetList?.items ?? NONE;
  }

  child(name: string): PrimSpec | undefined {
    return this.childList?.get(name);
  }

  property(name: string): PropertySpec | undefined {
    return this.loadProperties()?.get(name);
  }

  /** @internal It builds no spec. */
  hasProperty(name: string): boolean {
    return this.propertyKind(name) !== undefined;
  }

  /** @internal It builds no spec. */
  propertyKind(name: string): PropertySpec['kind'] | undefined {
    return this.stored ? this.stored.kindOf(name) : this.propertyList?.get(name)?.kind;
  }

  /** @internal Like `property`, for a reader that can do without the spec. */
  peekProperty(name: string): PropertyRecord | undefined {
    return this.stored ? this.stored.find(name) : this.propertyList?.get(name);
  }

  attribute(name: string): AttributeSpec | undefined {
    const property = this.property(name);
    return property instanceof AttributeSpec ? property : undefined;
  }

  /** @internal Like `attribute`, for a reader that can do without the spec. */
  peekAttribute(name: string): AttributeRecord | undefined {
    return this.stored ? this.stored.findAttribute(name) : this.attribute(name);
  }

  relationship(name: string): RelationshipSpec | undefined {
    const property = this.property(name);
    return property instanceof RelationshipSpec ? property : undefined;
  }

  variantSet(name: string): VariantSetSpec | undefined {
    return this.variantSetList?.get(name);
  }

  variant(variantSet: string, name: string): PrimSpec | undefined {
    return this.variantSet(variantSet)?.variant(name);
  }

  /** The child of this name, made with `specifier` and `typeName` if it is not there. */
  ensureChild(name: string, specifier: Specifier = 'over', typeName = ''): PrimSpec {
    return this.child(name) ?? this.addChild(name, specifier, typeName);
  }

  /** Like `ensureChild`, for a caller who knows that the name is free. */
  addChild(name: string, specifier: Specifier, typeName: string): PrimSpec {
    this.childList ??= new NamedList();
    return added(this.childList, new PrimSpec(this.owningLayer, this, name, specifier, typeName));
  }

  /** The attribute of this name, made if it is not there. Throws if a relationship has the name. */
  ensureAttribute(name: string, typeName: string, options?: PropertyOptions): AttributeSpec {
    return (
      this.attribute(name) ??
      this.addProperty(new AttributeSpec(this, name, typeName, options?.variability, options?.custom))
    );
  }

  /** The relationship of this name, made if it is not there. Throws if an attribute has the name. */
  ensureRelationship(name: string, options?: PropertyOptions): RelationshipSpec {
    return (
      this.relationship(name) ??
      this.addProperty(new RelationshipSpec(this, name, options?.variability, options?.custom))
    );
  }

  /** The variant set of this name, made if it is not there. It composes only if `variantSetNames` lists it too. */
  ensureVariantSet(name: string): VariantSetSpec {
    this.variantSetList ??= new NamedList();
    return this.variantSet(name) ?? added(this.variantSetList, new VariantSetSpec(this, name));
  }

  removeChild(name: string): void {
    removed(this.childList?.remove(name));
  }

  removeProperty(name: string): void {
    removed(this.loadProperties()?.remove(name));
  }

  removeVariantSet(name: string): void {
    removed(this.variantSetList?.remove(name));
  }

  /** @internal For file formats: gives a new prim all its properties at once, and tells no one. Stored ones are built on first use. */
  adoptProperties(properties: PropertySpec[] | PropertyLoader | StoredProperties): void {
    this.stored = 'build' in properties ? properties : undefined;
    if ('build' in properties) return;
    this.propertyList = new NamedList(Array.isArray(properties) ? properties : properties(this));
  }

  protected listBuiltIns(): string[] {
    return ['specifier', 'typeName'].filter((name) => this.getBuiltIn(name) !== undefined);
  }

  protected getBuiltIn(name: string): FieldValue | undefined {
    if (name === 'specifier') return this.kind === 'prim' ? this.specifier : undefined;
    return name === 'typeName' && this.typeName !== '' ? this.typeName : undefined;
  }

  protected setBuiltIn(name: string, value: FieldValue | undefined): boolean {
    if (name === 'specifier') this.specifier = value === 'def' || value === 'class' ? value : 'over';
    else if (name === 'typeName') this.typeName = typeof value === 'string' ? value : '';
    else return false;
    return true;
  }

  private loadProperties(): NamedList<PropertySpec> | undefined {
    if (this.stored) this.adoptProperties(this.stored.build(this));
    return this.propertyList;
  }

  private addProperty<T extends PropertySpec>(property: T): T {
    const list = this.loadProperties() ?? new NamedList();
    if (list.get(property.name)) throw new Error(`<${property.path}> is already another kind of property.`);
    this.propertyList = list;
    added(list, property);
    return property;
  }
}

export class VariantSetSpec {
  private readonly variantList = new NamedList<PrimSpec>();

  constructor(
    readonly owner: PrimSpec,
    readonly name: string,
  ) {}

  get kind(): 'variantSet' {
    return 'variantSet';
  }

  get layer(): Layer {
    return this.owner.layer;
  }

  get path(): Path {
    return this.owner.path.appendVariantSelection(this.name, '');
  }

  get variants(): readonly PrimSpec[] {
    return this.variantList.items;
  }

  variant(name: string): PrimSpec | undefined {
    return this.variantList.get(name);
  }

  ensureVariant(name: string): PrimSpec {
    return this.variant(name) ?? added(this.variantList, new PrimSpec(this.layer, this.owner, name, 'over', '', this));
  }

  removeVariant(name: string): void {
    removed(this.variantList.remove(name));
  }
}

function added<T extends PrimSpec | PropertySpec | VariantSetSpec>(list: NamedList<T>, spec: T): T {
  list.add(spec);
  if (spec.layer.isObserved) spec.layer.notify({ kind: 'added', spec });
  return spec;
}

function removed(spec: PrimSpec | PropertySpec | VariantSetSpec | undefined): void {
  spec?.layer.notify({ kind: 'removed', spec });
}
