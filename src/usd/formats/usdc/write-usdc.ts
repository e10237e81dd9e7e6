import {
  FIELDS,
  type FieldValue,
  type Layer,
  LayerError,
  type Path,
  type PrimSpec,
  type PropertySpec,
} from '../../sdf/index.ts';
import { ByteSink } from '../shared/byte-sink.ts';
import { CRATE_MAGIC, HEADER_SIZE, SECTION_NAME_SIZE, SPEC_TYPES } from './crate-format.ts';
import { CrateTables } from './crate-tables.ts';
import { ValueWriter } from './value-writer.ts';

type NameLists = Record<string, readonly { name: string }[]>;

class CrateWriter {
  private readonly sink = new ByteSink();
  private readonly tables = new CrateTables();
  private readonly values = new ValueWriter(this.sink, this.tables);

  constructor(private readonly layer: Layer) {}

  write(): Uint8Array {
    const { sink } = this;
    sink.zeros(HEADER_SIZE);
    this.addPrim(this.layer.pseudoRoot);
    const sections = this.tables.sections(sink).map(([name, write]) => {
      const start = sink.length;
      write();
      return { name, start, size: sink.length - start };
    });
    const header = new ByteSink();
    header.append(new TextEncoder().encode(CRATE_MAGIC));
    header.append(Uint8Array.of(0, this.values.version, 0, 0, 0, 0, 0, 0));
    header.uint64(sink.length);
    sink.list(sections, ({ name, start, size }) => {
      sink.append(new TextEncoder().encode(name.padEnd(SECTION_NAME_SIZE, '\0')));
      sink.uint64(start);
      sink.uint64(size);
    });
    sink.written().set(header.written());
    return sink.written();
  }

  private addPrim(prim: PrimSpec): void {
    const { children, properties, variantSets } = prim;
    this.addSpec(prim.path, prim.kind, prim, { primChildren: children, properties, variantSetChildren: variantSets });
    for (const property of properties) this.addSpec(property.path, property.kind, property, {});
    for (const { path, variants } of variantSets) {
      this.addSpec(path, 'variantSet', undefined, { variantChildren: variants });
      for (const variant of variants) this.addPrim(variant);
    }
    for (const child of children) this.addPrim(child);
  }

  private addSpec(
    path: Path,
    kind: keyof typeof SPEC_TYPES,
    spec: PrimSpec | PropertySpec | undefined,
    lists: NameLists,
  ): void {
    const pathIndex = this.tables.path(path);
    const fields = spec?.listFields().map((name) => this.addField(spec, name)) ?? [];
    for (const [name, items] of Object.entries(lists)) {
      const names = items.map((item) => item.name);
      if (names.length > 0) fields.push(this.tables.field(name, this.values.pack(names, 'tokenVector')));
    }
    this.tables.addSpec(pathIndex, SPEC_TYPES[kind], fields);
  }

  private addField(spec: PrimSpec | PropertySpec, name: string): number {
    const holdsValues = name === 'default' || name === 'timeSamples';
    const typeName = (holdsValues ? spec.getField('typeName') : FIELDS.get(name)?.type) ?? 'unknown';
    try {
      return this.tables.field(name, this.values.pack(spec.getField(name) as FieldValue, typeName));
    } catch (error) {
      if (!(error instanceof TypeError)) throw error;
      throw new LayerError(
        this.layer.identifier,
        `Cannot write "${name}" of <${spec.path}>: ${error.message}. Save the layer as text.`,
      );
    }
  }
}

/** The layer as a crate, of the oldest version that can hold it from 0.8.0 on. Throws a `LayerError` for what none can. */
export function writeUsdc(layer: Layer): Uint8Array {
  return new CrateWriter(layer).write();
}
