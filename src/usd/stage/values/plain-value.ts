import { findValueType, type PropertyRecord, type Value } from '../../sdf/index.ts';
import type { ComposedPrim } from '../composed-prim.ts';
import { dependsOnOrigin } from './stage-values.ts';

/**
 * The value of an attribute whose strongest opinion is a default that needs no more resolving, as nearly all are.
 * `undefined` says only that the attribute must be resolved in full.
 */
export function readPlainValue({ opinions, clipSets }: ComposedPrim, name: string): Value | undefined {
  if (clipSets.length > 0) return undefined;
  for (let at = 0; at < opinions.length; at++) {
    const property = opinions[at].spec.peekProperty(name);
    if (property) return plainDefault(property);
  }
  return undefined;
}

export function plainDefault({ typeName = '', sharedFields }: PropertyRecord): Value | undefined {
  let value: unknown;
  for (let i = 0; i < sharedFields.length; i++) {
    const { name } = sharedFields[i];
    if (name === 'default') value = sharedFields[i].value;
    else if (name === 'timeSamples' || name === 'spline') return undefined;
  }
  // Blocks, array edits and values of another type than the attribute's are all objects of other classes.
  const isPlain = ArrayBuffer.isView(value) || Array.isArray(value) || typeof value !== 'object';
  return isPlain && findValueType(typeName) && !dependsOnOrigin(typeName) ? (value as Value) : undefined;
}
