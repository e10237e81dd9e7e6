import type { PrimOpinion } from '../../pcp/index.ts';
import {
  AssetPath,
  type Dictionary,
  type FieldValue,
  type Layer,
  type LayerOffset,
  PathExpression,
  TypedValue,
  type Value,
} from '../../sdf/index.ts';
import type { PrimNode } from '../population/prim-node.ts';

/** Where a value was authored, which gives its times and paths their meaning. */
export interface ValueOrigin {
  readonly node: PrimNode;
  readonly opinion: Pick<PrimOpinion, 'layerStack' | 'nodeIndex'>;
  readonly layer: Layer;
  readonly offset: LayerOffset;
}

export function originOf(node: PrimNode, opinion: PrimOpinion): ValueOrigin {
  return { node, opinion, layer: opinion.layer, offset: opinion.offset };
}

/** Whether values of the type named `typeName` mean something else on the stage than in their layer. */
export function dependsOnOrigin(typeName: string): boolean {
  return ORIGIN_DEPENDENT_TYPES.has(typeName);
}

const ORIGIN_DEPENDENT_TYPES = new Set(
  ['asset', 'timecode', 'duration', 'pathExpression'].flatMap((name) => [name, `${name}[]`]),
);

/** A value or field as the stage sees it: time codes in the stage's time, asset paths anchored, paths mapped. */
export function toStageValue<T extends FieldValue>(value: T, typeName: string, origin: ValueOrigin): T {
  return mapValue(value, typeName, (leaf, leafType) => {
    if (leaf instanceof AssetPath)
      return origin.node.anchorAssetPath(leaf.path, origin.layer, origin.opinion.layerStack);
    if (leaf instanceof PathExpression) return mapPathExpression(leaf, origin);
    return retime(leaf, leafType, origin.offset);
  });
}

/** `value` with `offset` applied to every time code in it. */
export function retimeValue<T extends FieldValue>(value: T, typeName: string, offset: LayerOffset): T {
  return offset.isIdentity ? value : mapValue(value, typeName, (leaf, leafType) => retime(leaf, leafType, offset));
}

type Convert = (leaf: FieldValue, typeName: string) => FieldValue;

/** Converts what `value` holds through dictionaries, typed values, and lists of asset paths or expressions. */
export function mapValue<T extends FieldValue>(value: T, typeName: string, convert: Convert): T {
  if (value instanceof TypedValue) {
    const inner = mapValue(value.value, value.type, convert);
    return inner === value.value ? value : (new TypedValue(value.type, inner) as T);
  }
  if (value instanceof Map) {
    const entries = [...(value as Dictionary)].map(([key, entry]) => [key, mapValue(entry, '', convert)] as const);
    return new Map(entries) as Dictionary as T;
  }
  if (Array.isArray(value) && (value[0] instanceof AssetPath || value[0] instanceof PathExpression)) {
    return value.map((item) => convert(item, '')) as FieldValue as T;
  }
  return convert(value, typeName) as T;
}

function retime(value: FieldValue, typeName: string, offset: LayerOffset): FieldValue {
  const isDuration = typeName.startsWith('duration');
  if (offset.isIdentity || !(isDuration || typeName.startsWith('timecode'))) return value;
  const convert = (time: number) => (isDuration ? time * offset.scale : offset.apply(time));
  if (typeof value === 'number') return convert(value);
  return value instanceof Float64Array ? value.map(convert) : value;
}

function mapPathExpression(expression: PathExpression, { node, opinion }: ValueOrigin): Value {
  const source = node.composed.index?.nodes[opinion.nodeIndex];
  if (!source) return expression;
  return expression.makeAbsolute(source.path.stripVariantSelections()).mapPaths((path) => {
    // A pattern that starts with `//` matches anywhere, whatever the arc.
    const mapped = path.isRoot ? path : source.mapToRoot.mapSourceToTarget(path);
    return mapped && node.fromIndexPath(mapped);
  });
}
