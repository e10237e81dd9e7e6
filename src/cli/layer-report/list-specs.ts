import {
  FIELDS,
  type FieldValue,
  type Layer,
  Path,
  type PrimSpec,
  type PropertySpec,
  TimeSamples,
  TypedValue,
} from '../../usd/sdf/index.ts';

/** A spec as OpenUSD lists it: there, children are fields too, and each target is a spec. */
export interface ListedSpec {
  path: Path;
  /** Such as `Prim`. */
  specType: string;
  /** The type of time samples is that of their values. */
  fields: [name: string, value: TypedValue][];
}

function typedField(spec: PrimSpec | PropertySpec, name: string): TypedValue {
  const value = spec.getField(name) as FieldValue;
  if (value instanceof TypedValue) return value;
  const holdsValues = name === 'default' || name === 'timeSamples';
  return new TypedValue((holdsValues ? spec.getField('typeName') : FIELDS.get(name)?.type) ?? '', value);
}

function nameList(field: string, items: readonly { name: string }[]): ListedSpec['fields'] {
  const names = items.map(({ name }) => name);
  return names.length > 0 ? [[field, new TypedValue('tokenVector', names)]] : [];
}

function listSpec(spec: PrimSpec | PropertySpec, children: ListedSpec['fields']): ListedSpec {
  const fields = spec.listFields().map((name): [string, TypedValue] => [name, typedField(spec, name)]);
  return {
    path: spec.path,
    specType: spec.kind[0].toUpperCase() + spec.kind.slice(1),
    fields: [...fields, ...children],
  };
}

function listProperty(property: PropertySpec): ListedSpec[] {
  const isAttribute = property.kind === 'attribute';
  const edit = isAttribute ? property.connectionPaths : property.targetPaths;
  const targets = [...new Set(edit ? (edit.explicit ?? [...edit.added, ...edit.prepended, ...edit.appended]) : [])];
  const children: ListedSpec['fields'] = [
    [isAttribute ? 'connectionChildren' : 'targetChildren', new TypedValue('pathVector', targets)],
  ];
  const specType = isAttribute ? 'Connection' : 'RelationshipTarget';
  return [
    listSpec(property, targets.length > 0 ? children : []),
    ...targets.map((target) => ({ path: property.path.appendTarget(target), specType, fields: [] })),
  ];
}

/** Every spec of the layer, in the order of their paths. */
export function listSpecs(layer: Layer): ListedSpec[] {
  const specs: ListedSpec[] = [];
  layer.forEachPrim((prim) => {
    const { children, properties, variantSets } = prim;
    specs.push(
      listSpec(prim, [
        ...nameList('variantSetChildren', variantSets),
        ...nameList('primChildren', children),
        ...nameList('properties', properties),
      ]),
    );
    for (const { path, variants } of variantSets)
      specs.push({ path, specType: 'VariantSet', fields: nameList('variantChildren', variants) });
    for (const property of properties) for (const spec of listProperty(property)) specs.push(spec);
  });
  return specs.sort((a, b) => Path.compare(a.path, b.path));
}

function allTimeSamples(specs: ListedSpec[]): TimeSamples[] {
  return specs.flatMap(({ fields }) =>
    fields.map(([, { value }]) => value).filter((value) => value instanceof TimeSamples),
  );
}

export function summarize(layer: Layer): string {
  const specs = listSpecs(layer);
  const times = new Set(allTimeSamples(specs).flatMap((samples) => [...samples.times]));
  const prims = specs.filter(({ path }) => path.isPrimPath).length;
  const properties = specs.filter(({ path }) => path.isPropertyPath).length;
  const fields = specs.reduce((count, spec) => count + spec.fields.length, 0);
  return `  ${specs.length} specs, ${prims} prim specs, ${properties} property specs, ${fields} fields, ${times.size} sample times`;
}

/** Decodes every value of the layer. Throws a `LayerError` at the first that is damaged. */
export function readAllValues(layer: Layer): void {
  for (const samples of allTimeSamples(listSpecs(layer)))
    for (let index = 0; index < samples.length; index++) samples.valueAt(index);
}
