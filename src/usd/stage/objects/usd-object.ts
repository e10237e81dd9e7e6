import { FIELDS, type FieldValue, type Path, type Spec } from '../../sdf/index.ts';
import type { PrimNode } from '../population/prim-node.ts';
import { composeMetadata, listMetadata, type MetadataSource } from '../values/metadata.ts';
import { retimeValue } from '../values/stage-values.ts';
import type { Stage } from './stage.ts';

/** What prims and properties have in common: a path, and metadata composed from their specs. */
export abstract class UsdObject {
  /** @internal */
  constructor(
    readonly stage: Stage,
    /** @internal */
    protected readonly node: PrimNode,
  ) {}

  abstract get path(): Path;

  /** The composed value of a field, or else its schema's fallback. `T` is not checked. */
  getMetadata<T = FieldValue>(field: string): T | undefined {
    return (this.getSpecialMetadata(field) ??
      composeMetadata(this.metadataSources(field), field, this.getFallback(field))) as T | undefined;
  }

  hasAuthoredMetadata(field: string): boolean {
    return this.metadataSources(field).length > 0;
  }

  /** Without the fields that composition and value resolution consume, such as `references` and `default`. */
  getAllAuthoredMetadata(): Map<string, FieldValue> {
    const all = new Map<string, FieldValue>();
    for (const field of listMetadata(this.specs())) {
      const value = this.getSpecialMetadata(field) ?? composeMetadata(this.metadataSources(field), field);
      if (value !== undefined) all.set(field, value);
    }
    return all;
  }

  /** Authors a field at the edit target; `undefined` clears it there. An undeclared field takes a `TypedValue`. */
  setMetadata(field: string, value: FieldValue | undefined): void {
    if (value === undefined) {
      this.findEditSpec()?.clearField(field);
    } else {
      const inLayerTime = retimeValue(value, FIELDS.get(field)?.type ?? '', this.stage.editTarget.offset.inverse());
      this.stage.batch(() => this.ensureEditSpec().setField(field, inLayerTime));
    }
  }

  /** Where the edit target keeps this object. Throws where there can be no edits. */
  protected get editPath(): Path {
    return this.stage.getEditPath(this.path);
  }

  protected findEditSpec(): Spec | undefined {
    return this.stage.editTarget.layer.getSpecAtPath(this.editPath);
  }

  protected abstract ensureEditSpec(): Spec;
  /** Strongest first. */
  protected abstract specs(): Spec[];
  /** Those of the specs that have the field. */
  protected abstract metadataSources(field: string): MetadataSource[];
  protected abstract getFallback(field: string): FieldValue | undefined;
  /** The fields that do not follow the strongest opinion. */
  protected abstract getSpecialMetadata(field: string): FieldValue | undefined;
}
