import {
  compareDictionaryOrder,
  type Dictionary,
  FIELDS,
  type FieldValue,
  ListOp,
  mergeDictionaries,
  type Spec,
  TypedValue,
} from '../../sdf/index.ts';
import { toStageValue, type ValueOrigin } from './stage-values.ts';

/** A spec that may hold metadata for a prim or property. */
export interface MetadataSource {
  readonly spec: Pick<Spec, 'getField'>;
  readonly origin: ValueOrigin | undefined;
}

/** Fields that composition and value resolution consume, and that so are not listed as metadata. */
const CONSUMED_FIELDS = new Set(
  `inheritPaths layerRelocates payload references specializes subLayers subLayerOffsets variantSelection variantSetNames
   clips clipSets default timeSamples spline targetPaths connectionPaths`.split(/\s+/),
);

export function listMetadata(specs: readonly Spec[]): string[] {
  const names = new Set(specs.flatMap((spec) => spec.listFields()));
  return [...names].filter((name) => !CONSUMED_FIELDS.has(name)).sort(compareDictionaryOrder);
}

/** The strongest opinion; but dictionaries merge, and list edits are applied to give an explicit list. */
export function composeMetadata(
  sources: readonly MetadataSource[],
  field: string,
  fallback?: FieldValue,
): FieldValue | undefined {
  let composed = fallback;
  for (let at = sources.length - 1; at >= 0; at--) {
    const { spec, origin } = sources[at];
    const value = spec.getField(field);
    if (value === undefined) continue;
    composed = composeOver(origin ? toStageValue(value, FIELDS.get(field)?.type ?? '', origin) : value, composed);
  }
  return composed;
}

function composeOver(value: FieldValue, weaker: FieldValue | undefined): FieldValue {
  if (value instanceof TypedValue) {
    const isAlike = weaker instanceof TypedValue && weaker.type === value.type;
    return value.type === 'unregistered'
      ? value
      : new TypedValue(value.type, composeOver(value.value, isAlike ? weaker.value : undefined));
  }
  if (value instanceof Map && weaker instanceof Map)
    return mergeDictionaries(value as Dictionary, weaker as Dictionary);
  if (!(value instanceof ListOp)) return value;
  const below = weaker instanceof ListOp ? (weaker as ListOp<unknown>).apply() : [];
  return new ListOp({ explicit: (value as ListOp<unknown>).apply(below) }) as FieldValue;
}
