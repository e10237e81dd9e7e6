import {
  ArrayEdit,
  type AttributeSpec,
  FIELDS,
  type FieldValue,
  type Layer,
  type Spec,
  TypedValue,
  typedArrayFor,
  VALUE_BLOCK,
} from '../../sdf/index.ts';
import type { Spline } from '../../ts/index.ts';
import { hasLoopBoundaries, hasTangentAlgorithms } from '../shared/spline-features.ts';

/** The minor version, `1.N`, that brought each feature. */
const SINCE = { tangentAlgorithms: 1, arrayEdits: 2, loopBoundaries: 3, duration: 4 };

function splineVersion(spline: Spline | undefined): number {
  if (!spline) return 0;
  return hasLoopBoundaries(spline) ? SINCE.loopBoundaries : hasTangentAlgorithms(spline) ? SINCE.tangentAlgorithms : 0;
}

function metadataVersion(value: FieldValue | undefined): number {
  if (value instanceof TypedValue)
    return value.type.startsWith('duration') ? SINCE.duration : metadataVersion(value.value);
  let version = 0;
  if (value instanceof Map) for (const entry of value.values()) version = Math.max(version, metadataVersion(entry));
  return version;
}

function specVersion(spec: Spec): number {
  const dictionaries = spec.hasOptionalFields
    ? spec.listFields().filter((name) => FIELDS.get(name)?.type === 'dictionary')
    : [];
  return Math.max(0, ...dictionaries.map((name) => metadataVersion(spec.getField(name))));
}

function valueVersion(attribute: AttributeSpec): number {
  const { type } = attribute;
  if (
    type?.scalar === 'duration' &&
    ((attribute.default ?? VALUE_BLOCK) !== VALUE_BLOCK || attribute.hasField('timeSamples'))
  )
    return SINCE.duration;
  // OpenUSD raises the version for edits of text arrays only.
  const editsText =
    type?.isArray &&
    !typedArrayFor(type.scalar) &&
    (attribute.default instanceof ArrayEdit || attribute.timeSamples?.hasArrayEdits);
  return editsText ? SINCE.arrayEdits : splineVersion(attribute.spline);
}

/** The minor version for a text layer's header: the oldest that has all that the layer uses. */
export function neededMinorVersion(layer: Layer): number {
  let version = 0;
  layer.forEachPrim((prim) => {
    version = Math.max(version, specVersion(prim));
    for (const property of prim.properties) {
      version = Math.max(version, specVersion(property), property.kind === 'attribute' ? valueVersion(property) : 0);
    }
  });
  return version;
}
