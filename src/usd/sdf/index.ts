export { ArrayEdit, type ArrayEditStep } from './array-edit.ts';
export { copyLayer, copyPrim, copyProperty } from './copy-spec.ts';
export { compareCodePoints, compareDictionaryOrder } from './dictionary-order.ts';
export {
  FIELDS,
  type FieldDefinition,
  type FieldOwner,
  type FieldValue,
  type FieldValueOf,
  type Relocate,
  type Specifier,
  type StructureType,
  type Variability,
} from './fields.ts';
export { isIdentifier, isNamespacedIdentifier, isVariantName, makeIdentifier } from './identifiers.ts';
export { Layer, type LayerChange, type LayerFormat, type SubLayer } from './layer.ts';
export { LayerError, type TextPosition } from './layer-error.ts';
export { LayerOffset } from './layer-offset.ts';
export { MAX_ARRAY_BYTES, MAX_NESTING } from './limits.ts';
export { applyOrdering, LIST_OP_KINDS, ListOp, type ListOpItems, type ListOpKind, uniqueItems } from './list-op.ts';
export { areNearTypes, convertNearValue } from './near-types.ts';
export { Path, type PathKind } from './path.ts';
export { PathExpression } from './path-expression.ts';
export type { PathExpressionNode, PatternComponent } from './path-expression-syntax.ts';
export { type PredicateArgument, type PredicateNode, parsePredicate } from './predicate-syntax.ts';
export { PrimSpec, type PropertyOptions, VariantSetSpec } from './prim-spec.ts';
export { AttributeSpec, type PropertySpec, RelationshipSpec } from './property-spec.ts';
export { Payload, Reference } from './reference.ts';
export { type Field, findField, Spec } from './spec.ts';
export type { AttributeRecord, StoredProperties } from './stored-properties.ts';
export { countAtOrBefore, TimeSamples } from './time-samples.ts';
export { castNumber, INTEGER_RANGES, toValue } from './to-value.ts';
export { elementAt, elementsOf, packElements, zeroElement } from './value-elements.ts';
export {
  findValueType,
  getValueType,
  type ScalarType,
  typedArrayFor,
  type ValueRole,
  type ValueShape,
  type ValueType,
} from './value-types.ts';
export {
  ANIMATION_BLOCK,
  AnimationBlock,
  type ArrayValue,
  AssetPath,
  type BigIntArray,
  type Dictionary,
  mergeDictionaries,
  type NumericArray,
  TypedValue,
  VALUE_BLOCK,
  type Value,
  ValueBlock,
  valuesEqual,
} from './values.ts';
