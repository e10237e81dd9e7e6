// A layer may give an attribute any type. These readers convert a near one. The stage reports any other.
import { convertNearValue, getValueType, type Path, type Value } from '../../sdf/index.ts';
import type { Attribute, Prim, Time } from '../../stage/index.ts';

function convert(value: Value | undefined, typeName: string): Value | undefined {
  return value === undefined ? value : convertNearValue(value, getValueType(typeName));
}

function asNumbers<T>(value: Value | undefined, typeName: string): T | undefined {
  return ArrayBuffer.isView(value) ? (convert(value, typeName) as T) : undefined;
}

export const asFloats = (value: Value | undefined) => asNumbers<Float32Array>(value, 'float[]');
export const asDoubles = (value: Value | undefined) => asNumbers<Float64Array>(value, 'double[]');
export const asInts = (value: Value | undefined) => asNumbers<Int32Array>(value, 'int[]');
export const asIds = (value: Value | undefined) => asNumbers<BigInt64Array>(value, 'int64[]');

/** A vector, quaternion or matrix with `size` components. */
export function asTuple(value: Value | undefined, size: number): readonly number[] | undefined {
  return Array.isArray(value) && value.length === size && typeof value[0] === 'number' ? value : undefined;
}

export function readValue(prim: Prim, name: string, time?: Time): Value | undefined {
  return prim.getAttribute(name)?.get(time);
}

export function readFloats(prim: Prim, name: string, time?: Time): Float32Array | undefined {
  return asFloats(readValue(prim, name, time));
}

export function readInts(prim: Prim, name: string, time?: Time): Int32Array | undefined {
  return asInts(readValue(prim, name, time));
}

export function readNumber(prim: Prim, name: string, time?: Time): number | undefined {
  const value = convert(readValue(prim, name, time), 'double');
  return typeof value === 'number' ? value : undefined;
}

export function readToken(prim: Prim, name: string, time?: Time): string | undefined {
  const value = convert(readValue(prim, name, time), 'token');
  return typeof value === 'string' ? value : undefined;
}

export function readTokens(prim: Prim, name: string, time?: Time): readonly string[] | undefined {
  const value = convert(readValue(prim, name, time), 'token[]');
  return Array.isArray(value) && (value.length === 0 || typeof value[0] === 'string') ? value : undefined;
}

/** The targets of a relationship, followed through other relationships. */
export function readTargets(prim: Prim, name: string): readonly Path[] {
  return prim.getRelationship(name)?.getForwardedTargets() ?? [];
}

/** The attribute, if a layer gives it a value. Cheap when none does. */
export function getAuthoredAttribute(prim: Prim, name: string): Attribute | undefined {
  const attribute = prim.hasAuthoredProperty(name) ? prim.getAttribute(name) : undefined;
  return attribute?.hasAuthoredValue ? attribute : undefined;
}
