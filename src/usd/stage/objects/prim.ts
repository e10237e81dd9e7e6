import type { PrimIndex, PrimIndexNode } from '../../pcp/index.ts';
import {
  type FieldValue,
  getValueType,
  isNamespacedIdentifier,
  LayerOffset,
  Path,
  Payload,
  type PrimSpec,
  Reference,
  type Specifier,
} from '../../sdf/index.ts';
import { withItem } from '../changes/list-edits.ts';
import type { PrimDefinition } from '../definitions/index.ts';
import {
  ACTIVE,
  COMPONENT,
  CONCRETE,
  DEFINED,
  EXISTS,
  GROUP,
  INSTANCE,
  LOADED,
  MODEL,
  ORDINARY,
} from '../population/composed-prim.ts';
import type { PrimNode } from '../population/prim-node.ts';
import type { MetadataSource } from '../values/metadata.ts';
import { originOf } from '../values/stage-values.ts';
import { Attribute } from './attribute.ts';
import { Opinion } from './opinion.ts';
import { authoredPropertyNames, orderedPropertyNames, propertyKind } from './prim-properties.ts';
import { type PrimFilter, PrimRange } from './prim-range.ts';
import { Relationship } from './relationship.ts';
import type { Stage } from './stage.ts';
import { UsdObject } from './usd-object.ts';
import { variantNames, variantSetNames } from './variant-sets.ts';

export function primOf(stage: Stage, node: PrimNode): Prim {
  node.prim ??= new Prim(stage, node);
  return node.prim as Prim;
}

/** A composed prim. A stage has one object for each path, so prims can key Maps; it follows edits. */
export class Prim extends UsdObject {
  get path(): Path {
    return this.node.path;
  }

  get name(): string {
    return this.node.name;
  }

  get parent(): Prim | undefined {
    return this.#primOf(this.node.parent);
  }

  /** False while there is no prim at the path. It then has no children, properties or metadata. */
  get isValid(): boolean {
    return this.#has(EXISTS);
  }

  /** The children of an instance proxy are always proxies. */
  getChildren(filter?: PrimFilter): readonly Prim[] {
    const children: Prim[] = [];
    if (this.isInstance && !filter?.instanceProxies && !this.isInstanceProxy) return children;
    const nodes = this.node.children;
    for (let i = 0; i < nodes.length; i++) {
      const child = nodes[i];
      if (filter?.all || (child.composed.flags & ORDINARY) === ORDINARY) children.push(primOf(this.stage, child));
    }
    return children;
  }

  /** Any child, instance proxies included. */
  getChild(name: string): Prim | undefined {
    return this.#primOf(this.node.child(name));
  }

  /** This prim, if it passes the filter, and its descendants. */
  traverse(filter?: PrimFilter): PrimRange {
    return new PrimRange(this.#has(filter?.all ? EXISTS : ORDINARY) ? [this] : [], filter);
  }

  get specifier(): Specifier {
    return this.node.composed.specifier;
  }

  get isPseudoRoot(): boolean {
    return !this.node.parent;
  }

  get isActive(): boolean {
    return this.#has(ACTIVE);
  }

  get isLoaded(): boolean {
    return this.#has(LOADED);
  }

  /** Whether it and all its ancestors have a `def` or `class`. */
  get isDefined(): boolean {
    return this.#has(DEFINED);
  }

  /** Whether it or an ancestor is a class. */
  get isAbstract(): boolean {
    return this.primIndex !== undefined && !this.#has(CONCRETE);
  }

  /** Loaded or not. */
  get hasPayload(): boolean {
    return !this.isPrototype && this.primIndex?.hasPayload === true;
  }

  /** Empty for none. */
  get kind(): string {
    return this.getMetadata<string>('kind') ?? '';
  }

  /** Whether its kind is a model's, and all its ancestors are groups. */
  get isModel(): boolean {
    return this.#has(MODEL);
  }

  get isGroup(): boolean {
    return this.#has(GROUP);
  }

  get isComponent(): boolean {
    return this.#has(COMPONENT);
  }

  /** As authored; empty for none. */
  get typeName(): string {
    return this.node.composed.typeName;
  }

  /** Shared by all prims of one type with the same applied schemas. It follows `fallbackPrimTypes`. */
  get definition(): PrimDefinition {
    return this.node.composed.definition;
  }

  get appliedSchemas(): readonly string[] {
    return this.definition.appliedSchemas;
  }

  isA(schemaType: string): boolean {
    return this.definition.isA(schemaType);
  }

  hasAPI(schema: string, instanceName?: string): boolean {
    return this.definition.hasAPI(schema, instanceName);
  }

  get isInstance(): boolean {
    return this.#has(INSTANCE);
  }

  /** Whether it is below an instance, and so shows a prim of a prototype. */
  get isInstanceProxy(): boolean {
    return this.node.inPrototype !== undefined;
  }

  get isPrototype(): boolean {
    return this.node.isPrototype;
  }

  /** Whether it is a prototype or is below one. */
  get isInPrototype(): boolean {
    return this.isPrototype || this.parent?.isInPrototype === true;
  }

  /** For an instance. */
  get prototype(): Prim | undefined {
    return this.#primOf(this.node.sharedPrototype?.root);
  }

  /** For an instance proxy. */
  get primInPrototype(): Prim | undefined {
    return this.#primOf(this.node.inPrototype);
  }

  /** For a prototype, in order of path. It composes every arc of the stage. */
  getInstances(): Prim[] {
    const prototype = this.isPrototype ? this.node.prototype : undefined;
    if (prototype) this.node.core.composeAllArcs();
    const instances = Array.from(prototype?.instances ?? [], (node) => primOf(this.stage, node));
    return instances.sort((a, b) => Path.compare(a.path, b.path));
  }

  /** `undefined` while the prim waits for layers. In a prototype, it is an index below one of the instances. */
  get primIndex(): PrimIndex | undefined {
    return this.node.composed.index;
  }

  /** Strongest first. */
  getPrimStack(): readonly Opinion<PrimSpec>[] {
    const { index, opinions } = this.node.composed;
    return index ? opinions.map((opinion) => new Opinion(opinion.spec, index, opinion)) : [];
  }

  getVariantSetNames(): string[] {
    return variantSetNames(this.#rootNode);
  }

  getVariantNames(variantSet: string): string[] {
    return variantNames(this.#rootNode, variantSet);
  }

  /** The variant that is composed, authored or fallback; empty for none. */
  getVariantSelection(variantSet: string): string {
    return this.primIndex?.getVariantSelection(variantSet) ?? '';
  }

  /** Authored and built-in: those that the prim's `propertyOrder` names, then the rest in dictionary order. */
  getPropertyNames(): string[] {
    return orderedPropertyNames(this.node.composed, this.getMetadata<readonly string[]>('propertyOrder'));
  }

  /** Cheap, and in no particular order. */
  getAuthoredPropertyNames(): string[] {
    return [...authoredPropertyNames(this.node.composed)];
  }

  hasAuthoredProperty(name: string): boolean {
    return this.node.composed.opinions.some(({ spec }) => spec.hasProperty(name));
  }

  /** `undefined` unless it is authored or built in. */
  getProperty(name: string): Attribute | Relationship | undefined {
    return this.getAttribute(name) ?? this.getRelationship(name);
  }

  getAttribute(name: string): Attribute | undefined {
    return propertyKind(this.node.composed, name) === 'attribute' ? new Attribute(this, this.node, name) : undefined;
  }

  getRelationship(name: string): Relationship | undefined {
    return propertyKind(this.node.composed, name) === 'relationship'
      ? new Relationship(this, this.node, name)
      : undefined;
  }

  getProperties(): (Attribute | Relationship)[] {
    return this.getPropertyNames().flatMap((name) => this.getProperty(name) ?? []);
  }

  getAttributes(): Attribute[] {
    return this.getPropertyNames().flatMap((name) => this.getAttribute(name) ?? []);
  }

  getRelationships(): Relationship[] {
    return this.getPropertyNames().flatMap((name) => this.getRelationship(name) ?? []);
  }

  /** Authors the attribute at the edit target. One that the prim has already keeps its type and variability. */
  createAttribute(name: string, typeName: string, options: { custom?: boolean; uniform?: boolean } = {}): Attribute {
    const existing = this.getAttribute(name);
    const type = existing?.typeName ?? getValueType(typeName).name;
    const variability = existing?.variability ?? (options.uniform ? 'uniform' : 'varying');
    const custom = existing?.isCustom ?? options.custom ?? true;
    this.#checkPropertyName(name, 'attribute');
    this.#edit((spec) => spec.ensureAttribute(name, type, { variability, custom }));
    return new Attribute(this, this.node, name);
  }

  createRelationship(name: string, options: { custom?: boolean } = {}): Relationship {
    const custom = this.getRelationship(name)?.isCustom ?? options.custom ?? true;
    this.#checkPropertyName(name, 'relationship');
    this.#edit((spec) => spec.ensureRelationship(name, { custom }));
    return new Relationship(this, this.node, name);
  }

  /** Removes the edit target's opinions only. */
  removeProperty(name: string): void {
    this.stage.editTarget.layer.getPrimAtPath(this.editPath)?.removeProperty(name);
  }

  setActive(active: boolean): void {
    this.setMetadata('active', active);
  }

  applyAPI(schema: string, instanceName?: string): void {
    const name = instanceName ? `${schema}:${instanceName}` : schema;
    this.#edit((spec) => spec.setField('apiSchemas', withItem(spec.getField('apiSchemas'), name)));
  }

  /** An empty `assetPath` means the stage's own layers; no `primPath`, the default prim. */
  addReference(assetPath: string, primPath: Path | string = Path.empty, offset = LayerOffset.identity): void {
    const reference = new Reference(assetPath, Path.parse(primPath), offset);
    this.#edit((spec) => spec.setField('references', withItem(spec.getField('references'), reference)));
  }

  addPayload(assetPath: string, primPath: Path | string = Path.empty, offset = LayerOffset.identity): void {
    const payload = new Payload(assetPath, Path.parse(primPath), offset);
    this.#edit((spec) => spec.setField('payload', withItem(spec.getField('payload'), payload)));
  }

  /** `undefined` clears the selection at the edit target. */
  setVariantSelection(variantSet: string, variant: string | undefined): void {
    const selections = new Map(this.findEditSpec()?.getField('variantSelection'));
    if (variant === undefined) selections.delete(variantSet);
    else selections.set(variantSet, variant);
    this.setMetadata('variantSelection', selections.size > 0 ? selections : undefined);
  }

  /** @internal See `PrimNode.contentKey`. */
  get contentKey(): unknown[] | undefined {
    return this.node.contentKey;
  }

  /** @internal Adds to the stage's diagnostics, until the prim is composed again. */
  warn(code: string, message: string): void {
    this.node.warn(code, message);
  }

  protected ensureEditSpec(): PrimSpec {
    return this.stage.editTarget.layer.ensurePrim(this.editPath);
  }

  protected specs(): PrimSpec[] {
    return this.#metadataOpinions.map(({ spec }) => spec);
  }

  protected metadataSources(field: string): MetadataSource[] {
    const sources: MetadataSource[] = [];
    for (const opinion of this.#metadataOpinions) {
      if (opinion.spec.hasField(field)) sources.push({ spec: opinion.spec, origin: originOf(this.node, opinion) });
    }
    return sources;
  }

  protected getFallback(field: string): FieldValue | undefined {
    return this.isPseudoRoot
      ? this.stage.registry.getMetadataField(field)?.fallback
      : this.definition.metadata.get(field);
  }

  protected getSpecialMetadata(field: string): FieldValue | undefined {
    return field === 'specifier' ? this.specifier : field === 'typeName' ? this.typeName || undefined : undefined;
  }

  get #metadataOpinions() {
    return this.isPseudoRoot ? this.node.core.metadataOpinions : this.node.composed.opinions;
  }

  get #rootNode(): PrimIndexNode | undefined {
    return this.isPrototype ? undefined : this.primIndex?.rootNode;
  }

  #has(flags: number): boolean {
    return (this.node.composed.flags & flags) === flags;
  }

  #primOf(node: PrimNode | undefined): Prim | undefined {
    return node && primOf(this.stage, node);
  }

  #edit(change: (spec: PrimSpec) => void): void {
    this.stage.batch(() => change(this.ensureEditSpec()));
  }

  #checkPropertyName(name: string, kind: string): void {
    if (!isNamespacedIdentifier(name)) throw new TypeError(`"${name}" is not a valid property name.`);
    if (this.isPseudoRoot) throw new Error('The pseudo-root cannot have properties.');
    const existing = propertyKind(this.node.composed, name);
    if (existing && existing !== kind) throw new Error(`<${this.path}.${name}> is already another kind of property.`);
  }
}
