import {
  copyPrim,
  type FieldValue,
  Layer,
  type PrimSpec,
  type PropertySpec,
  TimeSamples,
  TypedValue,
} from '../../usd/sdf/index.ts';
import { formatDouble } from '../../usd/sdf/syntax/literals.ts';
import { arrayLength, cppElementType } from './cpp-values.ts';
import { type Filters, selectSamples } from './filters.ts';

/** Past these many elements or samples, a description stands in for them. */
export interface Limits {
  array: number;
  samples: number;
}

/** Without these, what is left would not be a layer. */
const REQUIRED_FIELDS = ['specifier', 'typeName', 'variability', 'custom'];

/** Text that is printed as it is. */
const describe = (text: string) => new TypedValue('unregistered', `<< ${text} >>`);

export function abridgeArray(value: TypedValue, limit: number): TypedValue {
  const length = arrayLength(value) ?? 0;
  return length > limit ? describe(`${cppElementType(value.type)}[${length}]`) : value;
}

/** The selected samples, or if they are too many, a description of them all. */
export function abridgeSamples(
  samples: TimeSamples,
  typeName: string,
  filters: Filters,
  limits: Limits,
): TypedValue | [number, TypedValue][] {
  const selected = selectSamples(samples, typeName, filters);
  if (selected.length <= limits.samples)
    return selected.map(([time, value]) => [time, abridgeArray(value, limits.array)]);
  const { times, length } = samples;
  return describe(`${length} samples in [${formatDouble(times[0])}, ${formatDouble(times[length - 1])}]`);
}

function filterValue(
  value: FieldValue | undefined,
  typeName: string,
  filters: Filters,
  limits: Limits,
): FieldValue | undefined {
  if (!(value instanceof TimeSamples))
    return value === undefined || value instanceof TypedValue
      ? value
      : abridgeArray(new TypedValue(typeName, value), limits.array);
  const samples = abridgeSamples(value, typeName, filters, limits);
  // A description has no time: see `withoutFalseTimes`.
  if (samples instanceof TypedValue) return TimeSamples.from([[Infinity, samples]]);
  return samples.length > 0 ? TimeSamples.from(samples) : undefined;
}

/** Takes the time and the comma away from each description of samples in a filtered layer's text. */
export function withoutFalseTimes(text: string): string {
  return text.replace(/^( +)inf: (<< \d+ samples in .* >>),$/gm, '$1$2');
}

function filterFields(spec: PrimSpec | PropertySpec, filters: Filters, limits: Limits): void {
  for (const name of spec.listFields()) {
    if (filters.field && !filters.field.test(name) && !REQUIRED_FIELDS.includes(name)) spec.clearField(name);
    else if (spec.kind === 'attribute' && (name === 'default' || name === 'timeSamples')) {
      spec.setField<string>(name, filterValue(spec.getField(name), spec.typeName, filters, limits));
    }
  }
}

/** A copy of the prims whose paths match, with all that is under them, and of their fields those that match. */
export function filterLayer(source: Layer, filters: Filters, limits: Limits): Layer {
  const layer = Layer.createAnonymous();
  source.forEachPrim((prim) => {
    const isCopied = prim.parent && layer.getPrimAtPath(prim.path);
    if (!isCopied && (filters.path?.test(prim.path.toString()) ?? true)) copyPrim(prim, layer.ensurePrim(prim.path));
  });
  layer.forEachPrim((prim) => {
    for (const spec of [prim, ...prim.properties]) filterFields(spec, filters, limits);
  });
  return layer;
}
