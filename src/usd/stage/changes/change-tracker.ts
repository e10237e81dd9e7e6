import { type Layer, type LayerChange, Path, PrimSpec, type Spec, VariantSetSpec } from '../../sdf/index.ts';
import type { StageLoadRules } from '../inputs/load-rules.ts';
import { DEFINED, INSTANCE } from '../population/composed-prim.ts';
import type { PrimNode } from '../population/prim-node.ts';
import type { StageCore } from '../population/stage-core.ts';

const fields = (names: string) => new Set(names.split(' '));
const LAYER_STACK_FIELDS = fields(
  'subLayers subLayerOffsets layerRelocates expressionVariables timeCodesPerSecond framesPerSecond defaultPrim primOrder hasOwnedSubLayers owner sessionOwner',
);
const INDEX_FIELDS = fields(
  'references payload inheritPaths specializes variantSetNames variantSelection instanceable primOrder relocates permission clips clipSets',
);
const FLAG_FIELDS = fields('specifier typeName active kind apiSchemas');

const saysNothing = ({ children, properties, variantSets, hasOptionalFields }: PrimSpec) =>
  children.length + properties.length + variantSets.length === 0 && !hasOptionalFields;

/** A path on the stage, and what has been built of it. */
interface Place {
  path: Path;
  /** `undefined` unless the path's parent has been built. */
  parent: PrimNode | undefined;
  node: PrimNode | undefined;
  /** The deepest ancestor that has been built. */
  above: PrimNode | undefined;
}

/** Names are listed from the weakest opinion on, so a spec changes nothing about a child that a weaker one has too. */
function keepsItsPlace({ parent, node }: Place, { layer, path, name }: PrimSpec): boolean {
  if (!parent?.hasCurrentChildren || parent.prototype || node?.name !== name) return false;
  const { opinions } = parent.composed;
  const at = opinions.findLastIndex(({ spec }) => spec.layer === layer && spec.path === path.parent);
  return at >= 0 && opinions.slice(at + 1).some(({ spec }) => spec.child(name));
}

/** Turns edits of layers and of load rules into the least recomposition. */
export class ChangeTracker {
  constructor(private readonly core: StageCore) {}

  /** Recomposes the prims whose payloads the new rules load or unload, and the instances that they set apart. */
  loadRulesChanged(former: StageLoadRules): void {
    const { core } = this;
    const stack = [core.root, ...core.prototypes.roots];
    this.core.notices.batch(() => {
      for (let node = stack.pop(); node; node = stack.pop()) {
        if (this.#breaksLoadRules(node, former)) this.core.resync(node);
        else if (!node.sharedPrototype && node.arclessSize === Infinity)
          for (const child of node.knownChildren) stack.push(child);
      }
    });
  }

  layerChanged(change: LayerChange): void {
    this.core.notices.batch(() => {
      const { spec } = change;
      this.core.revision++;
      this.#clipChanged(spec.layer.identifier);
      if (spec instanceof VariantSetSpec) this.#recompose(spec.layer, spec.owner.path);
      else if (!(spec instanceof PrimSpec)) this.#propertyChanged(spec);
      else if (change.kind === 'field') this.#fieldChanged(spec, change.field);
      else this.#primCameOrWent(spec, change.kind === 'added');
      this.core.revision++;
    });
  }

  #clipChanged(identifier: string): void {
    for (const [node, clipSets] of this.core.clipOwners) {
      if (clipSets.some((clipSet) => clipSet.uses(identifier))) this.core.resync(node);
    }
  }

  /** An inactive prim counts too, since it may be its payload that deactivates it. */
  #breaksLoadRules(node: PrimNode, former: StageLoadRules): boolean {
    const { index } = node.composed;
    if (!index || node.isPrototype) return false;
    if (node.prototype && node.prototype.key !== this.core.instanceKey(node, index)) return true;
    return index.hasPayload && this.core.loadRules.isLoaded(index.path) !== former.isLoaded(index.path);
  }

  #propertyChanged({ layer, path }: Spec): void {
    for (const place of this.#dependents(layer, path.parent))
      this.core.notices.properties.add(place.path.appendProperty(path.name));
  }

  #fieldChanged({ layer, path }: PrimSpec, field: string): void {
    if ((path.isRoot ? LAYER_STACK_FIELDS : INDEX_FIELDS).has(field)) this.#recompose(layer, path);
    else if (path.isRoot && !this.core.metadataLayers.includes(layer)) return;
    else if (field === 'fallbackPrimTypes') this.core.resync(this.core.root);
    else if (path.isRoot) this.core.notices.metadata.add(path);
    else if (FLAG_FIELDS.has(field)) for (const place of this.#dependents(layer, path)) this.#resyncPlace(place);
    else for (const place of this.#dependents(layer, path)) this.core.notices.metadata.add(place.path);
  }

  #primCameOrWent(spec: PrimSpec, came: boolean): void {
    const { layer, path, kind, specifier, typeName } = spec;
    const places = this.#locate(this.core.composer.invalidate(layer, path));
    // Authoring below a prim makes an empty over for each ancestor, which must not recompose them all.
    const isEmptyOver = kind === 'prim' && specifier === 'over' && typeName === '' && (came || saysNothing(spec));
    const unmoved = isEmptyOver ? places.filter((place) => keepsItsPlace(place, spec)) : [];
    for (const { parent } of places)
      if (parent) this.core.refresh(parent.isPrototype ? (parent.prototype?.source ?? parent) : parent);
    // Listing them again would make an edit to each of many siblings quadratic.
    for (const { parent } of unmoved) parent?.keepChildren();
    for (const place of places) if (!(isEmptyOver && this.#refreshInPlace(place, spec, came))) this.#resyncPlace(place);
  }

  /** False if the prim is new, may have gone, or has changed in more than having `spec` in its prim stack. */
  #refreshInPlace({ node, path }: Place, spec: PrimSpec, came: boolean): boolean {
    // An earlier edit may have made it forget what it was, and then there is nothing to compare with.
    const before = node?.known;
    if (!before) return false;
    this.core.refresh(node);
    this.core.revision++;
    this.core.notices.restacked.add(path);
    const { index, flags, opinions } = node.composed;
    const countOthers = (stack: typeof opinions) => stack.filter((opinion) => opinion.spec !== spec).length;
    if ((!came && !(flags & DEFINED)) || countOthers(opinions) !== countOthers(before.opinions)) return false;
    if (!index || before.flags !== flags || before.index?.errors.length) return false;
    return flags & INSTANCE ? node.prototype?.key === this.core.instanceKey(node, index) : !node.prototype;
  }

  #recompose(layer: Layer, path: Path): void {
    for (const place of this.#locate(this.core.composer.invalidate(layer, path))) this.#resyncPlace(place);
  }

  #resyncPlace({ path, above, node }: Place): void {
    this.core.notices.resynced.add(path);
    if (node) this.core.resync(node);
    else if (above) this.core.population.add(above);
  }

  #dependents(layer: Layer, path: Path): Place[] {
    return this.#locate(this.core.composer.findDependents(layer, path));
  }

  /** Finds the prims that use the indexes at `paths`, without composing any. Below an instance, only its source has some. */
  #locate(paths: readonly Path[]): Place[] {
    return paths.flatMap((indexPath) => {
      let place: Place = { path: Path.root, parent: undefined, node: this.core.root, above: undefined };
      for (const { name } of indexPath.prefixes()) {
        const prototype = place.node?.prototype;
        if (prototype && prototype.source !== place.node) return [];
        const parent = prototype?.root ?? place.node;
        const path = (parent?.path ?? place.path).appendChild(name);
        place = { path, parent, node: parent?.knownChild(name), above: parent ?? place.above };
      }
      return place;
    });
  }
}
