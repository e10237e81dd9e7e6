import { formatValue } from '../../usd/formats/index.ts';
import { AssetPath, type Value, type ValueType } from '../../usd/sdf/index.ts';
import { Attribute, isAnimation, type Prim } from '../../usd/stage/index.ts';
import { COMPUTED_PROPERTIES, type ViewContext } from './computed-properties.ts';
import { hasSessionOpinion } from './prim-summary.ts';
import { findListedProperty, type PropertySource, sourceOf, targetsOf } from './property-rows.ts';
import {
  arrayLength,
  componentsOf,
  elementText,
  holdsIntegers,
  isList,
  spellNumber,
  spellValue,
} from './value-text.ts';

/** Longer arrays are edited in their layer's text. */
const MAX_EDITABLE_LENGTH = 64;

/** The control that fits an attribute, with its present value. */
export type ValueControl =
  | { kind: 'switch'; value: boolean }
  | { kind: 'choice'; value: string; options: readonly string[] }
  | { kind: 'string' | 'asset' | 'usda'; value: string }
  /** `isArray` marks an array of one element, such as a constant `displayColor`. */
  | {
      kind: 'numbers';
      value: number[];
      shape: ValueType['shape'];
      isColor: boolean;
      isInteger: boolean;
      isArray: boolean;
    };

export interface ValueDetail {
  source: PropertySource;
  typeName: string;
  text: string;
  targets: string[];
  /** On arrays, whose elements `arrayElements` gives. */
  length?: number;
  control?: ValueControl;
  /** The identifier of an asset value. */
  asset?: string;
  isAnimated?: boolean;
  hasSessionOpinion?: boolean;
}

function numbersControl(value: Value | undefined, type: ValueType): ValueControl | undefined {
  const { scalar, size, shape, isArray } = type;
  const isColor = type.role === 'Color';
  if (!/^(u?int|uchar|half|float|double|timecode)$/.test(scalar)) return undefined;
  if (isArray && !(isColor && (arrayLength(value, type) ?? 1) === 1)) return undefined;
  const numbers = isList(value)
    ? componentsOf(value, type)
    : new Array<number>(size).fill(typeof value === 'number' ? value : 0);
  if (!numbers.every(Number.isFinite)) return undefined;
  return {
    kind: 'numbers',
    value: numbers.map((number) => Number(spellNumber(number, type))),
    shape,
    isColor,
    isInteger: holdsIntegers(type),
    isArray,
  };
}

function controlFor(attribute: Attribute, value: Value | undefined): ValueControl | undefined {
  const { type } = attribute;
  if (!type || type.scalar === 'opaque' || (arrayLength(value, type) ?? 0) > MAX_EDITABLE_LENGTH) return undefined;
  if (type.name === 'bool') return { kind: 'switch', value: value === true };
  if (type.name === 'asset') return { kind: 'asset', value: value instanceof AssetPath ? value.path : '' };
  const text = typeof value === 'string' ? value : '';
  if ((type.name === 'token' || type.name === 'string') && !text.includes('\n')) {
    const allowed = attribute.getMetadata<readonly string[]>('allowedTokens');
    return allowed?.length
      ? { kind: 'choice', value: text, options: [...new Set([...allowed, text])] }
      : { kind: 'string', value: text };
  }
  return (
    numbersControl(value, type) ?? { kind: 'usda', value: value === undefined ? '' : formatValue(value, type.name) }
  );
}

export function detailValue(prim: Prim, name: string, context: ViewContext): ValueDetail | undefined {
  const computed = COMPUTED_PROPERTIES.get(name)?.(prim, context);
  if (computed) return { source: 'computed', typeName: '', text: computed.full, targets: computed.targets ?? [] };
  const property = findListedProperty(prim, name);
  if (!property) return undefined;
  const common = { source: sourceOf(property, context.time), targets: targetsOf(property) };
  if (!(property instanceof Attribute)) return { ...common, typeName: '', text: '' };
  const value = property.get(context.time);
  const isEditable = property.prim === prim && !prim.isInstanceProxy && !prim.isInPrototype;
  return {
    ...common,
    typeName: property.typeName,
    text: spellValue(value, property.typeName),
    length: arrayLength(value, property.type),
    control: isEditable ? controlFor(property, value) : undefined,
    asset: value instanceof AssetPath ? value.resolvedPath : undefined,
    isAnimated: isAnimation(property.getResolveInfo()),
    hasSessionOpinion: hasSessionOpinion(prim, name),
  };
}

/** Evenly spaced indices into an array. */
export interface IndexRun {
  start: number;
  step: number;
  count: number;
}

export function arrayElements(
  prim: Prim,
  name: string,
  time: number,
  { start, step, count }: IndexRun,
): [index: number, text: string][] {
  const attribute = findListedProperty(prim, name);
  if (!(attribute instanceof Attribute)) return [];
  const { type } = attribute;
  const value = attribute.get(time);
  if (!type || !isList(value)) return [];
  const indices = Array.from({ length: count }, (_, at) => start + at * step);
  return indices
    .filter((index) => index >= 0 && index < value.length / type.size)
    .map((index) => [index, elementText(value, type, index)]);
}

/** The whole value, for the clipboard. */
export function valueAsText(prim: Prim, name: string, context: ViewContext): string {
  const property = findListedProperty(prim, name);
  if (!property) return COMPUTED_PROPERTIES.get(name)?.(prim, context).summary ?? '';
  if (!(property instanceof Attribute)) return targetsOf(property).join(', ');
  const value = property.get(context.time) ?? '';
  return typeof value === 'string' ? value : formatValue(value, property.typeName);
}
