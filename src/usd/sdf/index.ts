export { Path } from './paths/path.ts';
export { PathExpression } from './paths/path-expression.ts';
export type { PathExpressionNode, PatternComponent } from './paths/path-expression-syntax.ts';
export { type PredicateNode, parsePredicate } from './paths/predicate-syntax.ts';
export { copyLayer, copyPrim, copyProperty } from './specs/copy-spec.ts';
export { Layer, type LayerChange, type SubLayer } from './specs/layer.ts';
export { PrimSpec, VariantSetSpec } from './specs/prim-spec.ts';
export { AttributeSpec, type PropertySpec, RelationshipSpec } from './specs/property-spec.ts';
export { type Field, findField, Spec } from './specs/spec.ts';
export type { AttributeRecord, PropertyRecord, StoredProperties } from './specs/stored-properties.ts';
export { compareCodePoints, compareDictionaryOrder } from './syntax/dictionary-order.ts';
export { isIdentifier, isNamespacedIdentifier, isVariantName, makeIdentifier } from './syntax/identifiers.ts';
export { LayerError } from './syntax/layer-error.ts';
export { MAX_ARRAY_BYTES, MAX_NESTING } from './syntax/limits.ts';
export { ArrayEdit, type ArrayEditStep } from './values/array-edit.ts';
export {
  FIELDS,
  type FieldOwner,
  type FieldValue,
  type FieldValueOf,
  type Relocate,
  type Specifier,
  type Variability,
} from './values/fields.ts';
export { LayerOffset } from './values/layer-offset.ts';
export { applyOrdering, LIST_OP_KINDS, ListOp, type ListOpKind, uniqueItems } from './values/list-op.ts';
export { areNearTypes, convertNearValue } from './values/near-types.ts';
export { Payload, Reference } from './values/reference.ts';
export { countAtOrBefore, TimeSamples } from './values/time-samples.ts';
export { castNumber, INTEGER_RANGES, toValue } from './values/to-value.ts';
export { elementAt, packElements } from './values/value-elements.ts';
export { findValueType, getValueType, type ScalarType, typedArrayFor, type ValueType } from './values/value-types.ts';
export {
  ANIMATION_BLOCK,
  AnimationBlock,
  type ArrayValue,
  AssetPath,
  type BigIntArray,
  type Dictionary,
  isList,
  mergeDictionaries,
  type NumericArray,
  TypedValue,
  VALUE_BLOCK,
  type Value,
  ValueBlock,
  valuesEqual,
} from './values/values.ts';
