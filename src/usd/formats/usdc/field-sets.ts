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

/** What the specs that share one run of fields say. */
export class FieldSet {
  specifier: Specifier = 'over';
  typeName = '';
  custom = false;
  variability: Variability | undefined = undefined;
  readonly fields: Field[] = [];
  /** Where the lists of names lie in the file, or 0. `variants` lists a prim's variant sets, and a set's variants. */
  children = 0;
  properties = 0;
  variants = 0;
}

const NAME_LISTS = new Map<string, 'children' | 'properties' | 'variants'>([
  ['primChildren', 'children'],
  ['properties', 'properties'],
  ['variantSetChildren', 'variants'],
  ['variantChildren', 'variants'],
]);
const BUILT_INS = ['specifier', 'typeName', 'custom', 'variability'];
/** Old files list their targets as specs, which say nothing. */
const IGNORED = ['targetChildren', 'connectionChildren'];

/** Turns a crate's runs of fields into `FieldSet`s, each once. */
export class FieldSets {
  private readonly reader: ValueReader;
  private readonly sets = new Map<number, FieldSet>();
  private readonly fields: (LazyField | undefined)[];

  constructor(private readonly crate: CrateFile) {
    this.reader = new ValueReader(crate);
    this.fields = new Array(crate.fields.names.length);
  }

  at(start: number): FieldSet {
    let set = this.sets.get(start);
    if (!set) {
      set = this.decode(start);
      this.sets.set(start, set);
    }
    return set;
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
    for (let at = start; at < end; at++) this.add(set, fieldSets[at]);
    return set;
  }

  private add(set: FieldSet, index: number): void {
    const { names, values } = this.crate.fields;
    const name = this.crate.token(names[index]);
    const list = NAME_LISTS.get(name);
    if (list) set[list] = offsetOf(values[2 * index], values[2 * index + 1]);
    else if (BUILT_INS.includes(name)) Object.assign(set, { [name]: this.field(index, name, '').value });
    else if (!IGNORED.includes(name)) set.fields.push(this.field(index, name, set.typeName));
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
