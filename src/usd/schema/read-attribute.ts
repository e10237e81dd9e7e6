// A layer may give an attribute any type. These readers treat a value of the wrong kind as no value.
import type { Path, Value } from '../sdf/index.ts';
import type { Attribute, Prim, Time } from '../stage/index.ts';

export function asFloats(value: Value | undefined): Float32Array | undefined {
  if (value instanceof Float32Array) return value;
  return value instanceof Float64Array ? Float32Array.from(value) : undefined;
}

export function asInts(value: Value | undefined): Int32Array | undefined {
  return value instanceof Int32Array ? value : undefined;
}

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
  const value = readValue(prim, name, time);
  return typeof value === 'number' ? value : undefined;
}

export function readToken(prim: Prim, name: string, time?: Time): string | undefined {
  const value = readValue(prim, name, time);
  return typeof value === 'string' ? value : undefined;
}

export function readTokens(prim: Prim, name: string, time?: Time): readonly string[] | undefined {
  const value = readValue(prim, name, time);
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
