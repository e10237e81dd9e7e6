// Values as OpenUSD's C++ streams print them, which is what scripts that read these reports expect.

import { formatGeneral } from '../../usd/formats/usda/format-literals.ts';
import { formatSplineItems } from '../../usd/formats/usda/format-spline.ts';
import { formatValue } from '../../usd/formats/usda/format-values.ts';
import {
  ANIMATION_BLOCK,
  ArrayEdit,
  AssetPath,
  compareCodePoints,
  type Dictionary,
  type FieldValue,
  findValueType,
  LayerOffset,
  LIST_OP_KINDS,
  ListOp,
  PathExpression,
  Payload,
  Reference,
  type Relocate,
  TypedValue,
  typedArrayFor,
  VALUE_BLOCK,
  type ValueType,
} from '../../usd/sdf/index.ts';
import type { Spline } from '../../usd/ts/index.ts';

const TYPE_NAMES = new Map(
  Object.entries({
    uchar: 'unsigned char',
    uint: 'unsigned int',
    int64: 'long',
    uint64: 'unsigned long',
    half: 'pxr_half::half',
    token: 'TfToken',
    asset: 'SdfAssetPath',
    timecode: 'GfTimeCode',
    duration: 'GfDuration',
    dictionary: 'VtDictionary',
    unit: 'TfEnum',
    spline: 'TsSpline',
    unregistered: 'SdfUnregisteredValue',
    variantSelection: 'map<string, string, less<string>, allocator<pair<string const, string> > >',
    relocates: 'vector<pair<SdfPath, SdfPath>, allocator<pair<SdfPath, SdfPath> > >',
  }),
);

const capitalize = (word: string) => word[0].toUpperCase() + word.slice(1);

/** The C++ name of one element of a value type, or of a structure. */
export function cppElementType(typeName: string): string {
  const type = findValueType(typeName);
  if (!type) return TYPE_NAMES.get(typeName) ?? `Sdf${capitalize(typeName)}`;
  const { scalar, shape, size } = type;
  if (shape === 'scalar') return TYPE_NAMES.get(scalar) ?? (scalar === 'pathExpression' ? 'SdfPathExpression' : scalar);
  return shape === 'vector'
    ? `GfVec${size}${scalar[0]}`
    : shape === 'matrix'
      ? `GfMatrix${Math.sqrt(size)}d`
      : `GfQuat${scalar[0]}`;
}

export function cppType({ type, value }: TypedValue): string {
  if (value === VALUE_BLOCK || value === ANIMATION_BLOCK)
    return value === VALUE_BLOCK ? 'SdfValueBlock' : 'SdfAnimationBlock';
  const [, itemType, container] = /^(.+?)(ListOp|Vector)?$/.exec(type) ?? [];
  const item = cppElementType(itemType);
  if (container) return container === 'ListOp' ? `SdfListOp<${item}>` : `vector<${item}, allocator<${item}> >`;
  return findValueType(type)?.isArray ? `${value instanceof ArrayEdit ? 'VtArrayEdit' : 'VtArray'}<${item}>` : item;
}

/** The number of elements, if the value is an array. */
export function arrayLength({ type, value }: TypedValue): number | undefined {
  const valueType = findValueType(type);
  return valueType?.isArray && (Array.isArray(value) || ArrayBuffer.isView(value))
    ? value.length / valueType.size
    : undefined;
}

function formatItem(item: unknown): string {
  if (item instanceof AssetPath) return `@${item.path}@`;
  if (item instanceof PathExpression) return item.text;
  if (item instanceof LayerOffset) return `SdfLayerOffset(${formatGeneral(item.offset)}, ${formatGeneral(item.scale)})`;
  if (!(item instanceof Payload)) return String(item);
  const arc = `${item.assetPath}, ${item.primPath}, ${formatItem(item.layerOffset)}`;
  return item instanceof Reference
    ? `SdfReference(${arc}, ${formatMap(item.customData ?? new Map())})`
    : `SdfPayload(${arc})`;
}

function formatMap(map: Dictionary | ReadonlyMap<string, string>): string {
  const entries = [...map].sort(([a], [b]) => compareCodePoints(a, b));
  return `{${entries.map(([key, entry]) => `'${key}': ${entry instanceof TypedValue ? cppText(entry) : entry}`).join(', ')}}`;
}

function formatListOp(listOp: ListOp<unknown>, typeName: string): string {
  const kinds = LIST_OP_KINDS.filter((kind) => (kind === 'explicit' ? listOp.explicit : listOp[kind].length > 0));
  const parts = kinds.map((kind) => `${capitalize(kind)} Items: [${listOp[kind]?.map(formatItem).join(', ')}]`);
  return `Sdf${capitalize(typeName).replace('Uint', 'UInt')}(${parts.join(', ')})`;
}

function formatBare(value: FieldValue, type: ValueType): string {
  if (typedArrayFor(type.scalar) || value instanceof ArrayEdit) return formatValue(value, type.name);
  return Array.isArray(value) ? `[${value.map(formatItem).join(', ')}]` : formatItem(value);
}

export function cppText({ type, value }: TypedValue): string {
  if (value instanceof TypedValue) return cppText(value);
  if (value === VALUE_BLOCK || value === ANIMATION_BLOCK) return formatValue(value, type);
  const valueType = findValueType(type);
  if (valueType) return formatBare(value, valueType);
  if (value instanceof ListOp) return formatListOp(value, type === 'unregistered' ? 'unregisteredValueListOp' : type);
  if (value instanceof Map) return formatMap(value);
  if (type.endsWith('Vector')) return `[ ${Array.from(value as unknown[], (item) => `${formatItem(item)} `).join('')}]`;
  if (type === 'relocates') return (value as Relocate[]).map(([source, target]) => `${source}: ${target}\n`).join('');
  if (type === 'spline') return `{ ${formatSplineItems(value as Spline).join(', ')} }`;
  return ['specifier', 'variability', 'permission'].includes(type)
    ? `Sdf${capitalize(type)}${capitalize(String(value))}`
    : formatItem(value);
}
