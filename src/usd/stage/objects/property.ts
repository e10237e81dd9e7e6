import { composeTargets } from '../../pcp/index.ts';
import { type FieldValue, ListOp, Path, type PropertySpec, type Variability } from '../../sdf/index.ts';
import { withItem, withoutItem } from '../changes/list-edits.ts';
import type { PropertyDefinition } from '../definitions/index.ts';
import type { PrimNode } from '../population/prim-node.ts';
import type { MetadataSource } from '../values/metadata.ts';
import { originOf } from '../values/stage-values.ts';
import { Opinion } from './opinion.ts';
import type { Prim } from './prim.ts';
import { UsdObject } from './usd-object.ts';

type PathField = 'targetPaths' | 'connectionPaths';

const NO_PATHS: readonly Path[] = [];

/** An attribute or a relationship. It is a light handle: two for one property are different objects. */
export abstract class Property extends UsdObject {
  /** @internal */
  constructor(
    readonly prim: Prim,
    node: PrimNode,
    readonly name: string,
  ) {
    super(prim.stage, node);
  }

  abstract get kind(): 'attribute' | 'relationship';

  get path(): Path {
    return this.node.path.appendProperty(this.name);
  }

  get isAuthored(): boolean {
    return this.prim.hasAuthoredProperty(this.name);
  }

  get isCustom(): boolean {
    return !this.definition && this.specs().some((spec) => spec.custom);
  }

  /** The schema's, or else the weakest opinion's: stronger ones cannot change it. */
  get variability(): Variability {
    return this.definition?.variability ?? this.specs().at(-1)?.variability ?? 'varying';
  }

  /** Strongest first. */
  getPropertyStack(): Opinion<PropertySpec>[] {
    const { index, opinions } = this.node.composed;
    return opinions.flatMap((opinion) => {
      const spec = opinion.spec.property(this.name);
      return spec && index ? new Opinion(spec, index, opinion) : [];
    });
  }

  protected get definition(): PropertyDefinition | undefined {
    return this.node.composed.definition.properties.get(this.name);
  }

  protected specs(): PropertySpec[] {
    return this.node.composed.opinions.flatMap(({ spec }) => spec.property(this.name) ?? []);
  }

  protected metadataSources(field: string): MetadataSource[] {
    const sources: MetadataSource[] = [];
    for (const opinion of this.node.composed.opinions) {
      const spec = opinion.spec.peekProperty(this.name);
      if (spec?.hasField(field)) sources.push({ spec, origin: originOf(this.node, opinion) });
    }
    return sources;
  }

  protected getFallback(field: string): FieldValue | undefined {
    return this.definition?.metadata.get(field);
  }

  protected getSpecialMetadata(field: string): FieldValue | undefined {
    return field === 'custom' ? !this.definition && this.specs().at(-1)?.custom === true : undefined;
  }

  protected composePaths(field: PathField): readonly Path[] {
    const { index, opinions } = this.node.composed;
    if (!index || !opinions.some(({ spec }) => spec.peekProperty(this.name)?.hasField(field))) return NO_PATHS;
    const { paths } = composeTargets(index, this.name, field);
    return index.path === this.node.path && !this.node.inPrototype
      ? paths
      : paths.map((path) => this.node.fromIndexPath(path));
  }

  protected setPaths(field: PathField, paths: readonly (Path | string)[] | undefined): void {
    this.setMetadata(field, paths && new ListOp({ explicit: paths.map((path) => this.#absolute(path)) }));
  }

  protected editPaths(field: PathField, path: Path | string, isWanted: boolean): void {
    const edit = isWanted ? withItem : withoutItem;
    this.setMetadata(field, edit(this.findEditSpec()?.getField(field), this.#absolute(path)));
  }

  #absolute(path: Path | string): Path {
    return this.stage.editTarget.mapPath(Path.parse(path).makeAbsolute(this.node.path)).stripVariantSelections();
  }
}
