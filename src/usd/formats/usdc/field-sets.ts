import {
  FIELDS,
  type Field,
  type FieldValue,
  findValueType,
  type Specifier,
  type Variability,
} from '../../sdf/index.ts';
import type { CrateFile } from './crate-file.ts';
import { fits, offsetOf, typeNameOf, ValueReader } from './value-reader.ts';

/** Decodes its value on first use. */
class LazyField implements Field {
  private decoded: FieldValue | undefined = undefined;

  constructor(
    readonly name: string,
    private readonly reader: ValueReader,
    private readonly low: number,
    private readonly high: number,
    readonly expected: string | undefined,
  ) {}

  get value(): FieldValue {
    this.decoded ??= this.reader.read(this.low, this.high, this.expected);
    return this.decoded;
  }
}

const MAX_FIELDS = 4096;
const NO_FIELDS: readonly Field[] = [];

/** What the specs that share one run of fields say. */
export class FieldSet {
  specifier: Specifier = 'over';
  typeName = '';
  custom = false;
  variability: Variability | undefined = undefined;
  fields: readonly Field[] = NO_FIELDS;
  /** Where the lists of names lie in the file, or 0. `variants` lists a prim's variant sets, and a set's variants. */
  children = 0;
  properties = 0;
  variants = 0;
}

/** Turns a crate's runs of fields into `FieldSet`s, each once. */
export class FieldSets {
  private readonly reader: ValueReader;
  private readonly sets: (FieldSet | undefined)[];
  private readonly fields: (LazyField | undefined)[];

  constructor(private readonly crate: CrateFile) {
    this.reader = new ValueReader(crate);
    this.sets = new Array(crate.fieldSets.length);
    this.fields = new Array(crate.fields.names.length);
  }

  at(start: number): FieldSet {
    this.sets[start] ??= this.decode(start);
    return this.sets[start];
  }

  private decode(start: number): FieldSet {
    const { fieldSets, fields, cursor } = this.crate;
    const set = new FieldSet();
    const end = fieldSets.indexOf(-1, start);
    if (start < 0 || end < 0) cursor.fail('a spec has no fields');
    // The type comes first, since the attribute's values are checked against it.
    for (let at = start; at < end; at++) {
      const name = this.crate.token(fields.names[fieldSets[at]]);
      if (name === 'typeName') set.typeName = this.field(fieldSets[at], name, '').value as string;
    }
    if (end - start > MAX_FIELDS) cursor.fail(`a spec has more than ${MAX_FIELDS} fields`);
    for (let at = start; at < end; at++) this.add(set, fieldSets[at]);
    return set;
  }

  private add(set: FieldSet, index: number): void {
    const { names, values } = this.crate.fields;
    const name = this.crate.token(names[index]);
    const offset = offsetOf(values[2 * index], values[2 * index + 1]);
    switch (name) {
      case 'custom':
        set.custom = this.field(index, name, '').value === true;
        break;
      case 'variability':
        set.variability = this.field(index, name, '').value as Variability;
        break;
      case 'specifier':
        set.specifier = this.field(index, name, '').value as Specifier;
        break;
      case 'primChildren':
        set.children = offset;
        break;
      case 'properties':
        set.properties = offset;
        break;
      case 'variantSetChildren':
      case 'variantChildren':
        set.variants = offset;
        break;
      // The type is read already, and the targets that old files list as specs say nothing.
      case 'typeName':
      case 'targetChildren':
      case 'connectionChildren':
        break;
      default:
        set.fields = set.fields.toSpliced(set.fields.length, 0, this.field(index, name, set.typeName));
    }
  }

  private field(index: number, name: string, typeName: string): Field {
    const holdsValues = name === 'default' || name === 'timeSamples';
    const known = this.fields[index];
    if (known && !holdsValues) return known;
    const [low, high] = [this.crate.fields.values[2 * index], this.crate.fields.values[2 * index + 1]];
    const expected = holdsValues ? findValueType(typeName)?.storageName : this.expectedType(name, typeNameOf(high));
    if (holdsValues && (name === 'timeSamples') !== (typeNameOf(high) === 'timeSamples')) this.failType(name);
    if (known && known.expected === expected) return known;
    const field = new LazyField(name, this.reader, low, high, expected);
    this.fields[index] = field;
    return field;
  }

  /** Plain metadata may have another type than the declared one, and is then wrapped. Composition cannot work with that. */
  private expectedType(name: string, stored: string): string | undefined {
    const definition = FIELDS.get(name);
    if (name === 'payload' && stored === 'payload') return stored;
    const isStructural = definition && (!definition.isMetadata || name === 'payload');
    if (stored === 'timeSamples' || (isStructural && (!fits(stored, definition.type) || stored.endsWith('Block'))))
      this.failType(name);
    return definition?.type;
  }

  private failType(name: string): never {
    this.crate.cursor.fail(`the field "${name}" holds the wrong type`);
  }
}
