import type { Path } from '../paths/path.ts';
import type { FieldValue, FieldValueOf } from '../values/fields.ts';
import type { Layer } from './layer.ts';

/** A name and its value. Specs share fields, and a file format may decode `value` on its first use. */
export interface Field {
  readonly name: string;
  readonly value: FieldValue;
}

const NO_FIELDS: readonly Field[] = [];

export function findField(fields: readonly Field[], name: string): Field | undefined {
  for (let i = 0; i < fields.length; i++) if (fields[i].name === name) return fields[i];
  return undefined;
}

function withField(fields: readonly Field[], name: string, value: FieldValue | undefined): readonly Field[] {
  if (fields.length === 0) return value === undefined ? fields : [{ name, value }];
  let index = 0;
  while (index < fields.length && fields[index].name !== name) index++;
  return value === undefined ? fields.toSpliced(index, 1) : fields.toSpliced(index, 1, { name, value });
}

/** What one layer says about one prim or property. Values are immutable: to change one, set another. */
export abstract class Spec {
  /** Replaced, never changed, so that specs can share the list. A few fields are scanned faster than they are hashed. */
  private fields = NO_FIELDS;

  abstract get layer(): Layer;
  abstract get path(): Path;

  /** Whether any field is set besides those that every such spec has, such as its specifier or type. */
  get hasOptionalFields(): boolean {
    return this.fields.length > 0;
  }

  /** Metadata and everything else by its name in the file: `kind`, `references`, `default`, `typeName`. */
  getField<Name extends string>(name: Name): FieldValueOf<Name> | undefined {
    return (findField(this.fields, name)?.value ?? this.getBuiltIn(name)) as FieldValueOf<Name> | undefined;
  }

  /** Does not decode the value. */
  hasField(name: string): boolean {
    return findField(this.fields, name) !== undefined || this.getBuiltIn(name) !== undefined;
  }

  /** The names of the fields that are set. Children are not fields. */
  listFields(): string[] {
    return [...this.listBuiltIns(), ...this.fields.map((field) => field.name)];
  }

  /** `undefined` clears the field. A field that is not in `FIELDS` takes a `TypedValue`. */
  setField<Name extends string>(name: Name, value: FieldValueOf<Name> | undefined): void {
    const { layer } = this;
    const oldValue = layer.isObserved ? this.getField<string>(name) : undefined;
    if (!this.setBuiltIn(name, value)) this.fields = withField(this.fields, name, value);
    if (layer.isObserved && oldValue !== value) layer.notify({ kind: 'field', spec: this, field: name, oldValue });
  }

  clearField(name: string): void {
    this.setField(name, undefined);
  }

  /** @internal For file formats: the list that another spec can adopt. */
  get sharedFields(): readonly Field[] {
    return this.fields;
  }

  /** @internal For file formats: takes `fields`, none of them built in, as the whole list, and tells no one. */
  adoptFields(fields: readonly Field[]): void {
    this.fields = fields;
  }

  /** Takes over every field of `source`, which must be the same kind of spec. */
  copyFieldsFrom(source: Spec): void {
    const builtIns = source.listBuiltIns();
    const shared = !this.layer.isObserved;
    for (const name of this.listFields()) if (!source.hasField(name)) this.clearField(name);
    for (const name of shared ? builtIns : source.listFields()) this.setField(name, source.getField(name));
    if (shared) this.fields = source.fields;
  }

  /** The fields that a kind of spec keeps as plain properties. */
  protected abstract listBuiltIns(): string[];
  protected abstract getBuiltIn(name: string): FieldValue | undefined;
  /** False if `name` is not built in. */
  protected abstract setBuiltIn(name: string, value: FieldValue | undefined): boolean;

  /** `getField` for a name that is never built in, which spares the hottest reads a virtual call. */
  protected getOptionalField<Name extends string>(name: Name): FieldValueOf<Name> | undefined {
    return findField(this.fields, name)?.value as FieldValueOf<Name> | undefined;
  }
}
