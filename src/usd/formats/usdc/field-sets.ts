import {
  type AttributeRecord,
  areNearTypes,
  convertNearValue,
  FIELDS,
  type Field,
  type FieldValue,
  type FieldValueOf,
  findField,
  findValueType,
  type PropertyRecord,
  type Specifier,
  type Value,
  type ValueType,
  type Variability,
} from '../../sdf/index.ts';
import { formatFloat } from '../usda/format-literals.ts';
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
    if (this.decoded !== undefined) return this.decoded;
    if (this.reader.isUnkept(this.high)) return this.reader.readUnkept(this.low, this.high, this.expected);
    this.decoded = this.reader.read(this.low, this.high, this.expected);
    return this.decoded;
  }
}

/** Composition cannot do without these. Other metadata of a wrong type is kept, as a `TypedValue`. */
const COMPOSING_METADATA = [
  'apiSchemas',
  'clips',
  'clipSets',
  'defaultPrim',
  'expressionVariables',
  'fallbackPrimTypes',
  'framesPerSecond',
  'timeCodesPerSecond',
];

/** A float stands for the number that it is printed as: 0.01, not 0.009999999776. */
function convertMetadata(value: Value, stored: ValueType, declared: ValueType): Value {
  const isFloat = stored.name === 'float' && Number.isFinite(value);
  return convertNearValue(isFloat ? Number(formatFloat(value as number)) : value, declared);
}

const MAX_FIELDS = 4096;
const NO_FIELDS: readonly Field[] = [];

const withField = (fields: readonly Field[], field: Field) =>
  fields.length === 0 ? [field] : fields.toSpliced(fields.length, 0, field);

/** What the specs that share one run of fields say. */
export class FieldSet implements AttributeRecord, PropertyRecord {
  specifier: Specifier = 'over';
  typeName = '';
  custom = false;
  variability: Variability = 'varying';
  sharedFields: readonly Field[] = NO_FIELDS;
  /** Where the lists of names lie in the file, or 0. `variants` lists a prim's variant sets, and a set's variants. */
  children = 0;
  properties = 0;
  variants = 0;

  get default() {
    return findField(this.sharedFields, 'default')?.value as AttributeRecord['default'];
  }

  get timeSamples() {
    return findField(this.sharedFields, 'timeSamples')?.value as AttributeRecord['timeSamples'];
  }

  get spline() {
    return findField(this.sharedFields, 'spline')?.value as AttributeRecord['spline'];
  }

  getField<Name extends string>(name: Name) {
    return (findField(this.sharedFields, name)?.value ?? this.getBuiltIn(name)) as FieldValueOf<Name> | undefined;
  }

  hasField(name: string): boolean {
    return findField(this.sharedFields, name) !== undefined || this.getBuiltIn(name) !== undefined;
  }

  private getBuiltIn(name: string): FieldValue | undefined {
    if (name === 'typeName') return this.typeName || undefined;
    return name === 'custom' ? this.custom : name === 'variability' ? this.variability : undefined;
  }
}

/** Turns a crate's runs of fields into `FieldSet`s. */
export class FieldSets {
  private readonly reader: ValueReader;
  private readonly sets: (FieldSet | undefined)[];
  private readonly fields: (Field | undefined)[];

  constructor(
    private readonly crate: CrateFile,
    private readonly notes: string[],
  ) {
    this.reader = new ValueReader(crate);
    this.sets = new Array(crate.fieldSets.length);
    this.fields = new Array(crate.fields.names.length);
  }

  at(start: number): FieldSet {
    this.sets[start] ??= this.decode(start);
    return this.sets[start];
  }

  private decode(start: number): FieldSet {
    const { fieldSets, cursor } = this.crate;
    const set = new FieldSet();
    let end = start;
    // The type comes first, since the attribute's values are checked against it.
    for (; fieldSets[end] !== -1; end++) {
      if (end >>> 0 >= fieldSets.length) cursor.fail('a spec has no fields');
      if (this.nameOf(fieldSets[end]) === 'typeName') set.typeName = this.field(fieldSets[end]).value as string;
    }
    if (end - start > MAX_FIELDS) cursor.fail(`a spec has more than ${MAX_FIELDS} fields`);
    for (let at = start; at < end; at++) this.add(set, fieldSets[at]);
    return set;
  }

  private add(set: FieldSet, index: number): void {
    const name = this.nameOf(index);
    switch (name) {
      case 'default':
      case 'timeSamples':
        set.sharedFields = withField(set.sharedFields, this.valueField(index, name, set.typeName));
        break;
      // The type is read already, and the targets that old files list as specs say nothing.
      case 'typeName':
      case 'targetChildren':
      case 'connectionChildren':
        break;
      case 'custom':
        set.custom = this.field(index).value === true;
        break;
      case 'variability':
        set.variability = this.field(index).value as Variability;
        break;
      case 'specifier':
        set.specifier = this.field(index).value as Specifier;
        break;
      case 'primChildren':
        set.children = this.offsetOf(index);
        break;
      case 'properties':
        set.properties = this.offsetOf(index);
        break;
      case 'variantSetChildren':
      case 'variantChildren':
        set.variants = this.offsetOf(index);
        break;
      default:
        set.sharedFields = withField(set.sharedFields, this.field(index));
    }
  }

  private nameOf(index: number): string {
    return this.crate.token(this.crate.fields.names[index]);
  }

  private offsetOf(index: number): number {
    const { values } = this.crate.fields;
    return offsetOf(values[2 * index], values[2 * index + 1]);
  }

  private field(index: number): Field {
    this.fields[index] ??= this.addMetadata(index, this.nameOf(index));
    return this.fields[index];
  }

  private addMetadata(index: number, name: string): Field {
    const storedName = typeNameOf(this.crate.fields.values[2 * index + 1]);
    const expected = this.expectedType(name, storedName);
    if (expected === undefined || fits(storedName, expected)) return this.addField(index, name, expected);
    const [stored, declared] = [findValueType(storedName), findValueType(expected)];
    const isNear = stored && declared && areNearTypes(stored, declared);
    if (!isNear && COMPOSING_METADATA.includes(name)) this.failType(name);
    const outcome = isNear ? 'It is converted, though OpenUSD may ignore it.' : 'It cannot be converted.';
    const note = `The metadata "${name}" has the type ${storedName}, not ${expected}. ${outcome}`;
    if (!this.notes.includes(note)) this.notes.push(note);
    if (!isNear) return this.addField(index, name, expected);
    return { name, value: convertMetadata(this.addField(index, name, storedName).value as Value, stored, declared) };
  }

  /** Attributes of different types may share a value. */
  private valueField(index: number, name: string, typeName: string): Field {
    const expected = findValueType(typeName)?.storageName;
    const known = this.fields[index];
    if (known instanceof LazyField && known.expected === expected) return known;
    const stored = typeNameOf(this.crate.fields.values[2 * index + 1]);
    if ((name === 'timeSamples') !== (stored === 'timeSamples')) this.failType(name);
    return this.addField(index, name, expected);
  }

  private addField(index: number, name: string, expected: string | undefined): Field {
    const { values } = this.crate.fields;
    const field = new LazyField(name, this.reader, values[2 * index], values[2 * index + 1], expected);
    this.fields[index] = field;
    return field;
  }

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
