import {
  AssetPath,
  FIELDS,
  findValueType,
  type LayerOffset,
  LIST_OP_KINDS,
  ListOp,
  Path,
  Payload,
  TypedValue,
  type Value,
} from '../../usd/sdf/index.ts';
import { Attribute, type Prim, type Relationship } from '../../usd/stage/index.ts';
import { elideMiddle, isList, summarizeValue } from './value-text.ts';

export type Fact = [label: string, text: string];

export interface VariantChoice {
  set: string;
  selection: string;
  /** Empty for a selection that names no variant set of this prim. */
  variants: string[];
}

/** Fields that have a row of their own, or that are the value and not metadata. */
const SHOWN_ELSEWHERE = new Set([
  'default',
  'timeSamples',
  'spline',
  'targetPaths',
  'connectionPaths',
  'variantSelection',
  'variantSetNames',
  'subLayerOffsets',
  'clips',
]);
const ARC_FIELDS = ['references', 'payload', 'inheritPaths', 'specializes'];

export function offsetText({ offset, scale }: LayerOffset): string {
  return [
    offset !== 0 && `offset ${Number(offset.toPrecision(7))}`,
    scale !== 1 && `scale ${Number(scale.toPrecision(7))}`,
  ]
    .filter(Boolean)
    .join(', ');
}

/** Any field as short text. `typeName` is a value type or a structure's name. */
export function fieldText(value: unknown, typeName = ''): string {
  if (value instanceof TypedValue) return fieldText(value.value, value.type);
  if (value instanceof Path) return `<${value}>`;
  if (value instanceof AssetPath) return `@${value.path}@`;
  if (value instanceof Payload) {
    const target = (value.assetPath && `@${value.assetPath}@`) + (value.primPath.isEmpty ? '' : `<${value.primPath}>`);
    return value.layerOffset.isIdentity ? target : `${target} (${offsetText(value.layerOffset)})`;
  }
  if (value instanceof ListOp) {
    const kinds = LIST_OP_KINDS.filter((kind) => value[kind]?.length);
    return kinds.map((kind) => `${kind === 'explicit' ? '' : `${kind} `}${fieldText(value[kind])}`).join('; ') || '[]';
  }
  if (value instanceof Map) return `{${[...value].map(([key, entry]) => `${key}: ${fieldText(entry)}`).join(', ')}}`;
  if (typeof value === 'string') return value;
  if (findValueType(typeName) && (isList(value) || typeof value !== 'object'))
    return summarizeValue(value as Value, typeName);
  return Array.isArray(value) ? elideMiddle(`[${value.map((item) => fieldText(item)).join(', ')}]`) : String(value);
}

export function fieldFacts(fields: Iterable<readonly [string, unknown]>): Fact[] {
  return [...fields].map(([name, value]) => [
    name === 'inheritPaths' ? 'inherits' : name,
    fieldText(value, FIELDS.get(name)?.type),
  ]);
}

export function listVariants(prim: Prim): VariantChoice[] {
  const sets = prim.isPseudoRoot ? [] : prim.getVariantSetNames();
  const choices = new Map(
    sets.map((set) => [set, { set, selection: prim.getVariantSelection(set), variants: prim.getVariantNames(set) }]),
  );
  for (const { spec } of prim.getPrimStack()) {
    for (const [set, selection] of spec.getField('variantSelection') ?? []) {
      if (!choices.has(set)) choices.set(set, { set, selection, variants: [] });
    }
  }
  return [...choices.values()];
}

function sortedFacts(fields: Map<string, unknown>, leading: readonly string[]): Fact[] {
  const rest = [...fields.keys()].filter((name) => !leading.includes(name) && !SHOWN_ELSEWHERE.has(name)).sort();
  return fieldFacts([...leading.filter((name) => fields.has(name)), ...rest].map((name) => [name, fields.get(name)]));
}

function primFields(prim: Prim): Map<string, unknown> {
  const { rootLayer } = prim.stage;
  if (prim.isPseudoRoot) {
    return new Map(
      rootLayer.pseudoRoot.listFields().map((name) => [name, prim.stage.getMetadata(name) ?? rootLayer.getField(name)]),
    );
  }
  const fields = new Map<string, unknown>(prim.getAllAuthoredMetadata()).set('active', prim.isActive);
  fields.delete('apiSchemas');
  // Arcs do not compose to one value, so each opinion is listed.
  for (const name of ARC_FIELDS) {
    const opinions = prim
      .getPrimStack()
      .flatMap(({ spec }) => (spec.hasField(name) ? fieldText(spec.getField(name)) : []));
    if (opinions.length > 0) fields.set(name, opinions.join('\n'));
  }
  for (const [set, clips] of prim.getMetadata<Map<string, unknown>>('clips') ?? []) fields.set(`clips: ${set}`, clips);
  return fields;
}

export function primMetadata(prim: Prim): Fact[] {
  const schemas: Fact[] =
    prim.appliedSchemas.length > 0 ? [['[applied API schemas]', prim.appliedSchemas.join(', ')]] : [];
  return [
    ['[object type]', prim.isPseudoRoot ? 'Stage' : 'Prim'],
    ...schemas,
    ['[path]', String(prim.path)],
    ...listVariants(prim).map(({ set, selection }): Fact => [`${set} variant`, selection]),
    ...sortedFacts(primFields(prim), ['active', 'assetInfo', 'kind']),
  ];
}

export function propertyMetadata(property: Attribute | Relationship): Fact[] {
  const builtIn = property.prim.definition.properties.get(property.name)?.metadata ?? [];
  const fields = new Map<string, unknown>([...builtIn, ...property.getAllAuthoredMetadata()]).set(
    'custom',
    property.isCustom,
  );
  if (property instanceof Attribute) fields.set('typeName', property.typeName).set('variability', property.variability);
  return [
    ['[object type]', property instanceof Attribute ? 'Attribute' : 'Relationship'],
    ['[path]', String(property.path)],
    ...sortedFacts(fields, ['assetInfo']),
  ];
}
